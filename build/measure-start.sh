#!/usr/bin/env bash
# Times the template's games from launch to exit, with one frame between. Other commits can be timed beside this tree.
#   build/measure-start.sh prepare FOLDER [COMMIT...]   packs each, makes its games, and builds and publishes them
#   build/measure-start.sh run FOLDER [PATTERN]         runs those whose names match, in turns; prints the medians
# ROUNDS (11) is the number of turns. ENGINE_BACKEND is passed on, and ENGINE_HEADLESS=0 opens a window.
set -euo pipefail
repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1

quietly() {
    local log
    log=$("$@" 2>&1) || { echo "$log" >&2 && return 1; }
}

# prepare NAME SOURCES START...
prepare() {
    local name=$1 sources=$2 work=$folder/work/$1 start cache
    rm -rf "$work" "$folder/games/$name".*
    quietly dotnet pack "$sources/Engine.sln" -c Release -o "$work/feed" -p:RunAnalyzers=false
    quietly dotnet new install "$work"/feed/Engine.Templates.*.nupkg --debug:custom-hive "$work/hive"

    # These packages stay out of the user's cache, which still supplies the rest.
    cache=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
    local restore=("-p:RestoreAdditionalProjectSources=$work/feed" "-p:RestorePackagesPath=$work/packages")
    [[ -d $cache/engine.core ]] || restore+=("-p:RestoreFallbackFolders=$cache")

    for start in "${@:3}"; do
        local choice=()
        [[ $start == hello ]] || choice=(--start "$start")
        quietly dotnet new engine-game "${choice[@]}" -n Game -o "$work/$start" --debug:custom-hive "$work/hive"
        quietly dotnet build "$work/$start" -o "$folder/games/$name.$start.built" "${restore[@]}"
        quietly dotnet publish "$work/$start" -o "$folder/games/$name.$start.published" "${restore[@]}"
    done
}

prepare_all() {
    local commit
    prepare tree "$repository" hello 2d 3d
    for commit in "$@"; do
        mkdir -p "$folder/sources/$commit"
        git -C "$repository" archive "$commit" | tar -x -C "$folder/sources/$commit"
        prepare "$commit" "$folder/sources/$commit" hello
    done
}

run_all() {
    local games=("$folder"/games/*${1-}*) rounds=${ROUNDS:-11} round game began
    local -A times
    export ENGINE_HEADLESS=${ENGINE_HEADLESS:-1} ENGINE_FRAMES=1 SDL_AUDIO_DRIVER=dummy

    # Round 0 fills the caches of files and shaders, and is not counted.
    for ((round = 0; round <= rounds; round++)); do
        for game in "${games[@]}"; do
            began=${EPOCHREALTIME/[.,]/}
            quietly "$game/Game"
            ((round == 0)) || times[$game]+="$(((${EPOCHREALTIME/[.,]/} - began) / 1000))"$'\n'
        done
    done

    for game in "${games[@]}"; do
        mapfile -t sorted < <(printf '%s' "${times[$game]}" | sort -n)
        printf '%-28s %5d ms  (%d to %d)\n' "${game##*/}" "${sorted[rounds / 2]}" "${sorted[0]}" "${sorted[-1]}"
    done
}

if [[ $# -lt 2 || ($1 != prepare && $1 != run) ]]; then
    sed -n '2,5s/^# //p' "${BASH_SOURCE[0]}" >&2
    exit 2
fi

mkdir -p "$2"
folder=$(cd "$2" && pwd)
"$1_all" "${@:3}"
