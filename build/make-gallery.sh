#!/usr/bin/env bash
# Draws the pictures of docs/images again, from the sample as it is now.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/build/packages.sh"
need_dotnet
need "${opengl_packages[@]}" imagemagick fonts-dejavu-core fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji
build_quietly "$root/Game.Sample" -p:RunAnalyzers=false

images=$root/docs/images
shots=$(mktemp -d)
trap 'rm -rf "$shots"' EXIT

sample() {
    dotnet "$root/Game.Sample/bin/Release/net10.0/Game.Sample.dll" "$@"
}

# shoot NAME ARGUMENT...
shoot() {
    sample "${@:2}" --headless --screenshot "$shots/$1.png"
}

# shoot_later NAME FRAMES ARGUMENT... has a game play itself with Mesa drawing nothing, and goes on from its save.
shoot_later() {
    GALLIUM_NOOP=1 sample "${@:3}" --autoplay --headless --frames "$2" --save "$shots/$1.json"
    shoot "$1" "${@:3}" --autoplay --load "$shots/$1.json" --frames 30
}

shoot_later play 5400 play --seed 1
shoot title play --size 960x540 --frames 30
convert "$shots/play.png" -strip -quality 80 "$images/game.jpg"
convert "$shots/title.png" -strip -quality 80 "$images/screens.jpg"

tiles=(-label play "$shots/play.png")
for name in $(sample example | awk '{ print $1 }' | tac); do
    case $name in
        platformer) shoot_later "$name" 120 example "$name" ;;
        courtyard) shoot "$name" example "$name" --size 800x450 --frames 10 ;;
        particles) shoot "$name" example "$name" --size 800x450 --frames 160 ;;
        widgets) shoot "$name" example "$name" --size 960x540 --frames 2 ;;
        rectangle | shaders | texture | shape | hierarchy | text) shoot "$name" example "$name" --size 450x450 ;;
        *) shoot "$name" example "$name" --frames 2 ;;
    esac
    tiles+=(-label "$name" "$shots/$name.png")
done

montage -font DejaVu-Sans -pointsize 15 "${tiles[@]}" -tile 4x -geometry 384x216+4+4 -depth 8 png:- |
    convert - -strip -quality 80 "$images/examples.jpg"
