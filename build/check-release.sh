#!/usr/bin/env bash
# The checks that take too long for ./test.sh, which must have run first. Name some, or none for all; they run two at a
# time. Each keeps its log, builds and pictures in artifacts/checks/NAME.
set -euo pipefail
[[ -z ${ENGINE_TEST_DATA-} ]] || ENGINE_TEST_DATA=$(cd "$ENGINE_TEST_DATA" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source build/packages.sh
source build/tests.sh

# The longest first.
all_checks=(soak fuzz arm gl33 publish wine)

fail() {
    echo "$*" >&2
    exit 1
}

# As `tests`, but a filter that matches nothing is a failure.
some_tests() {
    tests "$@" | tee "$out/last.log" || return 1
    grep -qE ' Total: [1-9]' "$out/last.log" || fail "No test of $1 matches: ${*:2}"
}

# `publish PROJECT FOLDER OPTION...` builds apart from the checkout's bin and obj, which other checks are using.
publish() {
    dotnet publish "$1" -c Release -p:RunAnalyzers=false --artifacts-path "$out/build" -o "$out/$2" "${@:3}" | tee "$out/$2.log"
}

# `launcher COMMAND...` makes that command the build that OtherBuildTests compares with this one.
launcher() {
    export ENGINE_OTHER_BUILD=$out/launch
    printf '#!/usr/bin/env bash\nexec %s "$@"\n' "$(printf '%q ' "$@")" > "$ENGINE_OTHER_BUILD"
    chmod +x "$ENGINE_OTHER_BUILD"
}

# `compare FILTER...` runs those of OtherBuildTests.
compare() { some_tests EndToEnd -explicit only -class '*.OtherBuildTests' "$@"; }

check_publish() {
    # The sample uses every module.
    publish Game.Sample aot -p:PublishAot=true -p:TrimmerSingleWarn=false

    # A warning may start with a source file, an assembly or neither, so all are ours but those about SharpGLTF's code.
    if grep -E '(warning|error) [A-Z]+[0-9]+' "$out/aot.log" | grep -vE 'warning IL[0-9]+: SharpGLTF\.'; then
        fail "Native AOT gave the warnings above."
    fi

    launcher "$out/aot/Game.Sample"
    compare

    # Once a short run has filled the shader cache, a long one needs no compiler.
    local play=("$out/aot/Game.Sample" play --headless --autoplay --seed 1 --size 320x180 --backend vulkan)
    ENGINE_SHADER_CACHE="$out/aot/shader-cache" "${play[@]}" --frames 60
    env -u VULKAN_SDK PATH=/nowhere XDG_CACHE_HOME="$out/empty" "${play[@]}" --frames 900

    publish Game.Sample mac -r osx-arm64 --self-contained false
    ls "$out/mac/libSDL3.dylib" "$out/mac/libHarfBuzzSharp.dylib"
}

check_wine() {
    # Compiled ahead, as the template publishes a game.
    publish Game.Sample windows -r win-x64 --self-contained -p:PublishReadyToRun=true
    unset DOTNET_EnableWriteXorExecute DISPLAY WAYLAND_DISPLAY
    export WINEPREFIX=$out/prefix WINEDEBUG=-all
    trap 'wineserver -k || true; wineserver -w; rm -rf "$WINEPREFIX"' EXIT

    # The overrides keep Wine from offering to download Mono and Gecko. A new prefix has no fonts.
    WINEDLLOVERRIDES='mscoree=;mshtml=' wineboot --init
    wineserver -w
    cp /usr/share/fonts/truetype/dejavu/DejaVuSans*.ttf "$WINEPREFIX/drive_c/windows/Fonts"

    launcher wine "$out/windows/Game.Sample.exe"
    compare -method '*.InAWindow*'

    # Windows has OpenGL only on a desktop, so Wine needs one even for a headless game.
    local desktop=(xvfb-run -a bash -c 'wine "$@"; code=$?; wineserver -w; exit $code' _ "$out/windows/Game.Sample.exe")
    launcher "${desktop[@]}"
    compare -method- '*.InAWindow*'

    expect_advice() {
        if "${@:2}" "$ENGINE_OTHER_BUILD" example shape --headless --backend vulkan > "$out/advice.log" 2>&1; then
            fail "Vulkan drew, though it should lack something."
        fi

        grep -F "$1" "$out/advice.log" || fail "The advice does not say '$1': $(cat "$out/advice.log")"
    }
    expect_advice "put glslang.exe beside the program" env XDG_CACHE_HOME="$out/empty"
    expect_advice "graphics driver from the GPU's maker" env VK_ICD_FILENAMES=/nowhere VK_DRIVER_FILES=/nowhere
}

# Unpacks Debian's arm64 packages, with what they depend on, into a folder. The machine's own are not touched.
make_arm_root() {
    local state=$out/apt package
    mkdir -p "$state/lists/partial" "$state/archives/partial"
    touch "$state/status"
    local apt=(apt-get -qq -o "Dir::State=$state" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state"
        -o APT::Architecture=arm64 -o APT::Architectures=arm64)
    "${apt[@]}" update
    "${apt[@]}" install -y --download-only --no-install-recommends libstdc++6 libssl3 "${opengl_packages[@]}"
    for package in "$state"/archives/*.deb; do
        dpkg-deb --extract "$package" "$1"
    done
}

check_arm() {
    make_arm_root "$out/root"

    # .NET rewrites its code through a second mapping, which qemu does not notice, and so goes on running the old code.
    export DOTNET_EnableWriteXorExecute=0

    # qemu's default processor signs pointers, which is very slow to emulate.
    local qemu=(qemu-aarch64 -cpu neoverse-n1 -L "$out/root") project
    publish Game.Sample arm -r linux-arm64 --self-contained
    launcher "${qemu[@]}" "$out/arm/Game.Sample"

    # Mesa's 8-bit texture filter rounds differently on Arm, so both sides use its floating-point one.
    export GALLIVM_PERF=no_aos_sampling
    compare -method '*.TheLitScene*' -method '*.EveryModule*'

    # The Arm root has no Vulkan and no ICU, so Vulkan's tests skip.
    export CI=false DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 ENGINE_EXPECT_VECTOR128=1
    for project in $(projects_with HotLoops); do
        publish "tests/$project.Tests" "$project" -r linux-arm64 --self-contained
        "${qemu[@]}" "$out/$project/$project.Tests" -noColor -noLogo -trait HotLoops=true
    done
}

# Mesa as a bare OpenGL 3.3 driver: every extension that the backend would use is off.
check_gl33() {
    export MESA_GL_VERSION_OVERRIDE=3.3 MESA_GLSL_VERSION_OVERRIDE=330 MESA_EXTENSION_MAX_YEAR=2009
    export MESA_EXTENSION_OVERRIDE="-GL_EXT_texture_compression_s3tc -GL_EXT_texture_filter_anisotropic -GL_ARB_ES2_compatibility"
    export ENGINE_TEST_BACKEND=OpenGL ENGINE_EXPECT_OPENGL="OpenGL 3.3"

    # Those two tests insist that the driver samples compressed blocks itself.
    local project
    for project in $(projects_with BothBackends | grep -vxE 'EndToEnd|Engine.Inspector'); do
        some_tests "$project" -method- '*DriverSamplesBlocks*' -method- '*CompressedArraysStayCompressed'
    done
    some_tests EndToEnd -class '*.ExampleTests'
}

check_fuzz() {
    export ENGINE_FUZZ=${ENGINE_FUZZ:-100}
    local project failed=""
    for project in $(projects_with Fuzzed); do
        # Damaged files that still load give warnings by the thousand.
        some_tests "$project" -trait Fuzzed=true 2> >(grep -v '^warning: ' >&2) || failed+=" $project"
    done
    [[ -z $failed ]] || fail "Failed:$failed"
}

check_soak() { ENGINE_SOAK_FRAMES=${ENGINE_SOAK_FRAMES:-100000} some_tests EndToEnd -class '*.SoakTests' -diagnostics; }

# Each check has a process of its own, since they set variables and traps.
if [[ ${1-} == --one ]]; then
    out=$PWD/artifacts/checks/$2
    rm -rf "$out"
    mkdir -p "$out"
    set +e
    (set -e; "check_$2") > "$out/log" 2>&1
    code=$?
    if ((code == 0)); then
        printf '%s passed in %d s\n%s\n' "$2" $SECONDS "$(grep ' Total: ' "$out/log")"
    else
        printf '%s\n%s FAILED after %d s. See %s\n' "$(tail -n 40 "$out/log")" "$2" $SECONDS "$out/log"
    fi

    exit $((code != 0))
fi

(($#)) || set -- "${all_checks[@]}"
packages=("${test_packages[@]}")
for check in "$@"; do
    case $check in
        publish) packages+=(clang zlib1g-dev) ;;
        wine) packages+=(wine wine64) ;;
        arm) packages+=(qemu-user) ;;
        *) [[ " ${all_checks[*]} " == *" $check "* ]] || fail "There is no check '$check'. Choose from: ${all_checks[*]}" ;;
    esac
done

[[ $(uname -sm) == "Linux x86_64" ]] || fail "These checks run on Debian for x64."
[[ -f tests/EndToEnd.Tests/bin/Release/net10.0/EndToEnd.Tests.dll ]] || fail "Run ./test.sh first, which builds the tests."
need_dotnet
need "${packages[@]}"

# So a missing tool or driver is a failure, and not a skip.
export CI=true
printf '%s\n' "$@" | xargs -P 2 -n 1 build/check-release.sh --one || fail "A check failed."
echo "All passed: $*"
