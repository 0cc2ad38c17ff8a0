#!/usr/bin/env bash
# Installs what the tests need, builds everything and runs them. Arguments go to xunit, such as: -class '*Hierarchy*'
set -euo pipefail
[[ -z ${ENGINE_TEST_DATA-} ]] || ENGINE_TEST_DATA=$(cd "$ENGINE_TEST_DATA" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")"
source build/packages.sh
source build/tests.sh
need_dotnet

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

# Downloading and compiling use different parts of the machine, so they run side by side.
dotnet build Engine.sln -c Release -v quiet > "$logs/build" 2>&1 &
need "${test_packages[@]}"
wait $! || { cat "$logs/build" && echo "0 passed, 1 failed, 0 skipped" && exit 1; }

# A job is a project, or PROJECT+VARIANT. The longest come first, so that both cores are busy until the end.
list_jobs() {
    printf '%s\n' EndToEnd Engine.Graphics
    if (($# == 0)) && [[ $(uname) == Linux ]]; then
        echo EndToEnd+SwiftShader
    fi

    local folder
    for folder in tests/*.Tests; do
        basename "$folder" .Tests
    done | grep -vxE 'EndToEnd|Engine.Graphics'

    if (($# == 0)); then
        projects_with HotLoops | sed 's/$/+Vector128/'
    fi
}

run_job() {
    local project=${1%+*}
    case $1 in
        *+SwiftShader)
            # Chromium brings this Vulkan driver, which shares nothing with Mesa.
            local driver=/usr/lib/chromium/vk_swiftshader_icd.json
            VK_ICD_FILENAMES=$driver VK_DRIVER_FILES=$driver ENGINE_EXPECT_VULKAN=SwiftShader \
                tests "$project" -method '*.EveryExampleDraws*'
            ;;
        *+Vector128) DOTNET_EnableAVX2=0 ENGINE_EXPECT_VECTOR128=1 tests "$project" -trait HotLoops=true ;;
        *) tests "$project" "${@:2}" ;;
    esac
}

# Two at a time: rendering tests use one thread, and leave a core idle.
export -f tests run_job
export logs
# shellcheck disable=SC2016
list_jobs "$@" | xargs -P 2 -I '{job}' bash -c 'run_job "$@" > "$logs/$1.log" 2>&1 || touch "$logs/$1.bad"' _ '{job}' "$@"

# `count Failed LINE` gives that figure of xunit's summary, or 0.
count() {
    local pattern="$1: ([0-9]+)"
    if [[ $2 =~ $pattern ]]; then echo "${BASH_REMATCH[1]}"; else echo 0; fi
}

passed=0 failed=0 skipped=0
for log in "$logs"/*.log; do
    job=$(basename "$log" .log)
    grep -vE '^ *(Discovering|Discovered|Starting|Finished):|^=== ' "$log" | sed "s/^ *[A-Za-z.]*  Total: /   $job  Total: /" || true
    summary=$(grep ' Total: ' "$log" | tail -n 1) || true
    total=$(count Total "$summary")
    failures=$(count Failed "$summary")
    skips=$(count Skipped "$summary")
    bad=$((failures + $(count Errors "$summary")))
    if ((bad == 0)) && [[ -z $summary || -e $logs/$job.bad ]]; then
        echo "$job crashed."
        bad=1
    elif ((total == 0 && $# == 0)); then
        echo "$job ran no test."
        bad=1
    fi

    passed=$((passed + total - failures - skips - $(count 'Not Run' "$summary")))
    skipped=$((skipped + skips))
    failed=$((failed + bad))
done

echo "$passed passed, $failed failed, $skipped skipped"
((failed == 0 && passed > 0))
