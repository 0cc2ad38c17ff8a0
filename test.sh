#!/usr/bin/env bash
# Installs what the tests need, builds everything and runs them. Arguments go to xunit, such as: -class '*Hierarchy*'
set -euo pipefail
[[ -z ${ENGINE_TEST_DATA-} ]] || ENGINE_TEST_DATA=$(cd "$ENGINE_TEST_DATA" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")"
source build/packages.sh
need_dotnet

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

# Downloading and compiling use different parts of the machine, so they run side by side.
dotnet build Engine.sln -c Release -v quiet > "$logs/build" 2>&1 &
need "${opengl_packages[@]}" "${vulkan_packages[@]}" "${x11_packages[@]}" vulkan-validationlayers xvfb xauth xdotool openbox \
    imagemagick webp woff2 zstd ffmpeg gltfpack tiled chromium unicode-data fonts-dejavu-core fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji fonts-inter-variable git
wait $! || { cat "$logs/build" && echo "0 passed, 1 failed, 0 skipped" && exit 1; }

# Two at a time: rendering tests use one thread, and leave a core idle.
ls -d tests/*.Tests | xargs -P 2 -I '{}' bash -c \
    'name=$(basename "$1"); dotnet "$1/bin/Release/net10.0/$name.dll" -noColor -noLogo "${@:3}" > "$2/$name.log" 2>&1 || touch "$2/$name.bad"' _ '{}' "$logs" "$@"

passed=0 failed=0 skipped=0
for log in "$logs"/*.log; do
    grep -vE '^ *(Discovering|Discovered|Starting|Finished):|^=== ' "$log" || true
    if [[ $(grep 'Total: ' "$log" | tail -n 1) =~ Total:\ ([0-9]+)(,\ Errors:\ ([0-9]+),\ Failed:\ ([0-9]+),\ Skipped:\ ([0-9]+))? ]]; then
        bad=$((${BASH_REMATCH[3]:-0} + ${BASH_REMATCH[4]:-0}))
        passed=$((passed + BASH_REMATCH[1] - ${BASH_REMATCH[4]:-0} - ${BASH_REMATCH[5]:-0}))
        skipped=$((skipped + ${BASH_REMATCH[5]:-0}))
        [[ $bad -gt 0 || ! -e ${log%.log}.bad ]] || bad=1
    else
        echo "$(basename "$log" .log) crashed."
        bad=1
    fi
    failed=$((failed + bad))
done

echo "$passed passed, $failed failed, $skipped skipped"
((failed == 0 && passed > 0))
