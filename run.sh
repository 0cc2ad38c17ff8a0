#!/usr/bin/env bash
# Prepares the machine, builds the sample and starts it with these arguments. Try --help.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$root/build/packages.sh"
need_dotnet

line=" $* "
packages=()
if [[ ${1-} != convert && ! $line =~ \ (--help|-h|--version)\  && $line != " example " ]]; then
    packages+=(fonts-dejavu-core)
    if [[ $line =~ \ --backend[\ =:][Vv]ulkan\  ]]; then packages+=("${vulkan_packages[@]}"); else packages+=("${opengl_packages[@]}"); fi
    [[ -z ${DISPLAY-} || $line == *" --headless "* ]] || packages+=("${x11_packages[@]}")
    [[ ! $line =~ \ --(record|input)[\ =:] ]] || command -v ffmpeg > /dev/null || packages+=(ffmpeg)
fi

# The machine may have what it needs under other names, so the sample gets its chance.
((${#packages[@]} == 0)) || need "${packages[@]}" || true
build_quietly "$root/Game.Sample" -p:RunAnalyzers=false
exec dotnet "$root/Game.Sample/bin/Release/net10.0/Game.Sample.dll" "$@"
