# Sourced by the scripts at the root. `need PACKAGE...` installs those Debian packages that are missing.

need() {
    local missing=() package as_root=()
    if ! command -v dpkg-query > /dev/null || ! command -v apt-get > /dev/null; then
        [[ $(uname) != Linux ]] || echo "Not a Debian system, so nothing is installed. Engine needs what Debian calls: $*" >&2
        return 0
    fi

    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2> /dev/null) =~ (^|$'\n')installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if command -v sudo > /dev/null && { sudo -n true 2> /dev/null || [[ -t 0 ]]; }; then
            as_root=(sudo)
        else
            echo "Packages are missing. Install them with: sudo apt-get install ${missing[*]}" >&2
            return 1
        fi
    fi

    echo "Installing: ${missing[*]}" >&2
    local log
    if ! log=$({ "${as_root[@]}" apt-get update -qq || true; } 2>&1 &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" 2>&1); then
        printf '%s\nThat failed. Install them with: sudo apt-get install %s\n' "$(tail -n 5 <<< "$log")" "${missing[*]}" >&2
        return 1
    fi
}

need_dotnet() {
    export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
    command -v dotnet > /dev/null || { echo "Engine needs the .NET 10 SDK: https://dotnet.microsoft.com/download" >&2 && return 1; }
}

# Builds a project in Release, and prints only if that fails.
build_quietly() {
    local log
    log=$(dotnet build "$@" -c Release -v quiet 2>&1) || { echo "$log" >&2 && return 1; }
}

opengl_packages=(libegl1 libgl1 libgl1-mesa-dri)
vulkan_packages=(libvulkan1 mesa-vulkan-drivers glslang-tools)
x11_packages=(libxcursor1 libxi6 libxrandr2 libxss1 libxfixes3 libxtst6)
test_packages=("${opengl_packages[@]}" "${vulkan_packages[@]}" "${x11_packages[@]}" vulkan-validationlayers xvfb xauth xdotool
    openbox imagemagick webp woff2 zstd ffmpeg gltfpack tiled chromium unicode-data git
    fonts-dejavu-core fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji fonts-inter-variable)
