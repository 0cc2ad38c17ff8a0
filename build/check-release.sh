#!/usr/bin/env bash
# The checks that take too long for ./test.sh, which must have run first. Name some, or none for all: publish gl33 fuzz soak
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source build/packages.sh
need_dotnet
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

tests() { dotnet "tests/$1.Tests/bin/Release/net10.0/$1.Tests.dll" -noColor -noLogo "${@:2}"; }

check_publish() {
    need clang zlib1g-dev
    dotnet publish Game.Sample -c Release -p:PublishAot=true -p:TrimmerSingleWarn=false --artifacts-path "$out/build" -o "$out/aot" > "$out/log" || { cat "$out/log" && return 1; }
    if grep -E 'warning IL[0-9]+: (Engine|Game)\.' "$out/log"; then return 1; fi

    local play=("$out/aot/Game.Sample" play --headless --autoplay --seed 1 --size 320x180)
    "${play[@]}" --frames 60
    ENGINE_SHADER_CACHE="$out/aot/shader-cache" "${play[@]}" --backend vulkan --frames 60
    env -u VULKAN_SDK PATH=/nowhere XDG_CACHE_HOME="$out/empty" "${play[@]}" --backend vulkan --frames 900

    for target in win-x64:SDL3.dll:libHarfBuzzSharp.dll osx-arm64:libSDL3.dylib:libHarfBuzzSharp.dylib; do
        IFS=: read -r runtime sdl harfbuzz <<< "$target"
        build_log=$(dotnet publish Game.Sample -c Release -r "$runtime" --self-contained false --artifacts-path "$out/build" -o "$out/$runtime") || { echo "$build_log" && return 1; }
        (cd "$out/$runtime" && ls "$sdl" "$harfbuzz")
    done
}

# Mesa as a bare OpenGL 3.3 driver: every extension that the backend would use is off.
check_gl33() {
    export MESA_GL_VERSION_OVERRIDE=3.3 MESA_GLSL_VERSION_OVERRIDE=330 MESA_EXTENSION_MAX_YEAR=2009
    export MESA_EXTENSION_OVERRIDE="-GL_EXT_texture_compression_s3tc -GL_EXT_texture_filter_anisotropic -GL_ARB_ES2_compatibility"

    # That one test insists that the driver samples compressed blocks itself.
    tests Engine.Graphics -method- '*DriverSamplesBlocks*'
    tests Engine.Text
    tests EndToEnd -class '*ExampleTests'
}

check_fuzz() {
    export ENGINE_FUZZ=100
    tests Engine.Graphics -method '*Mutated*'
    tests Engine.Audio -method '*Mutated*'
    tests EndToEnd -method '*RandomArguments*'
}

check_soak() { ENGINE_SOAK_FRAMES=100000 tests EndToEnd -class '*SoakTests' -diagnostics; }

(($#)) || set -- publish gl33 fuzz soak
for check in "$@"; do
    echo "Checking: $check"
    (set -e; "check_$check")
done
