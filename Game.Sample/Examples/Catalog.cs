using Game.Sample.CommandLine;
using Game.Sample.Examples.Courtyard;
using Game.Sample.Examples.Platformer;

namespace Game.Sample.Examples;

internal sealed record Example(string Name, string Description, Action<App, RunOptions> Build);

internal static class Catalog
{
    public static Example[] All { get; } =
    [
        new("rectangle", "A yellow square, with matrices given as uniforms.", (app, _) => RectangleExample.Build(app)),
        new("shaders", "A custom program and its uniforms.", (app, _) => ShadersExample.Build(app)),
        new("texture", "A texture, a sampler and a texture matrix.", (app, _) => TextureExample.Build(app)),
        new("shape", "A shape from the game's own vertex struct.", (app, _) => ShapeExample.Build(app)),
        new(
            "hierarchy",
            "Programs, state and uniforms, inherited and overridden.",
            (app, _) => HierarchyExample.Build(app)),
        new(
            "text",
            "Outlined text in the world and on the screen.",
            (app, options) => TextExample.Build(app, options.LoadFont())),
        new(
            "typography",
            "Scripts, sizes, effects and text on a curve.",
            (app, options) => TypographyExample.Build(app, options.LoadFont())),
        new(
            "images",
            "Image files, block compression, operations and a nine-patch.",
            (app, _) => ImagesExample.Build(app)),
        new(
            "lighting",
            "Glass, 300 lamps, shadows, fog and bloom. Drag to orbit; T torch, B bloom.",
            (app, _) => LightingExample.Build(app)),
        new("multipass", "Drawing to a texture, then a post effect.", (app, _) => MultipassExample.Build(app)),
        new(
            "video",
            "Video on 3D surfaces: generated frames, or those of --input FILE.",
            (app, options) => VideoExample.Build(app, options.Input)),
        new(
            "mapped-buffers",
            "Vertices rewritten in place in each frame.",
            (app, _) => MappedBuffersExample.Build(app)),
        new(
            "inspector",
            "Settings, a shader and inherited values, to edit with --inspect.",
            (app, _) => InspectorExample.Build(app)),
        new(
            "sharing",
            "One subtree under several parents, drawn by two devices.",
            (app, _) => SharingExample.Build(app)),
        new("sprites", "Flip books, layers, a nine-patch panel and picking.", (app, _) => SpritesExample.Build(app)),
        new("widgets", "Every control of the UI, in two themes.", (app, _) => WidgetsExample.Build(app)),
        new("particles", "Fire, smoke, a fountain, flip books and fireworks.", (app, _) => ParticlesExample.Build(app)),
        new("platformer", "A 2D game with a Tiled map, coins, a menu and saves.", PlatformerGame.Build),
        new("courtyard", "A walk at night, with crates to push, a door, lamps and sound.", CourtyardGame.Build),
    ];
}
