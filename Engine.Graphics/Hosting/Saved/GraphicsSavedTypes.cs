using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Materials;
using Engine.Graphics.Models;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;
using Engine.Graphics.Sprites;

namespace Engine.Graphics.Hosting.Saved;

/// <summary>
/// Lists this library's components among a world's saved types. The module that writes saves starts it.
/// </summary>
public sealed class GraphicsSavedTypes : IPlugin
{
    /// <inheritdoc/>
    public void Start(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        var types = world.SavedTypes;
        types.AddAsset<Shape>().AddAsset<Material>();
        types.Add<ShapeList, Shape[]>(list => [.. list], shapes => new(shapes));
        types.Add<Layers>().Add<CastsShadow>().Add<StateTable>().Add<Blend>().Add<Stencil>();
        types.Add<DrawDistance, Vector2>(range => new(range.Min, range.Max), range => new(range.Y, range.X));
        types.Add<LevelsOfDetail, DetailLevel[]>(detail => [.. detail.Levels], levels => new(levels))
            .Add<DetailLevel>();
        types.Add<Uniforms, SavedUniforms>(SavedUniforms.Of, saved => saved.Restore()).Add<SavedUniform>();
        types.Add<UniformBlocks, Uniforms[]>(blocks => [.. blocks.Blocks], blocks => new(blocks));
        types.Add<Camera, SavedCamera>(SavedCamera.Of, saved => saved.Restore());
        types.Add<Lens>("CameraLens").Add<SavedPass>().Add<SavedHdr>();

        types.Add<AmbientLight>().Add<DirectionalLight>().Add<PointLight>().Add<SpotLight>().Add<Fog>()
            .Add<ToneMapping>();
        types.Add<Skybox, Texture>(sky => sky.Texture, texture => new(texture));

        types.Add<Sprite>().Add<Panel>().Add<SortByY>();
        types.Add<Placement, SavedPlacement>(SavedPlacement.Of, saved => saved.Restore());
        types.Add<FlipBook, SavedFlipBook>(SavedFlipBook.Of, saved => saved.Restore());

        types.Add<MorphWeights, float[]>(weights => weights.Values, SavedDeformer.RestoreWeights);
        types.Add<Deformer, SavedDeformer>(deformer => SavedDeformer.Of(deformer, world), saved =>
            saved.Restore(), "ModelDeformer");
        types.Add<Animator, SavedAnimator>(SavedAnimator.Of, saved => saved.Restore(world)).Add<SavedClip>();
    }
}

internal enum SavedPlacementKind
{
    World,
    Billboard,
    Screen,
}

internal readonly record struct SavedPlacement(SavedPlacementKind Kind, Vector2 Anchor)
{
    public static SavedPlacement Of(Placement placement) => placement.IsOnScreen
        ? new(SavedPlacementKind.Screen, placement.Anchor)
        : new(placement == Placement.World ? SavedPlacementKind.World : SavedPlacementKind.Billboard, default);

    public Placement Restore() => Kind switch
    {
        SavedPlacementKind.World => Placement.World,
        SavedPlacementKind.Billboard => Placement.Billboard,
        _ => Placement.Screen(Anchor.X, Anchor.Y),
    };
}

internal readonly record struct SavedFlipBook(
    IReadOnlyList<PixelRect> Frames, IReadOnlyList<float>? Durations, float FramesPerSecond, bool Loops, float Position)
{
    public static SavedFlipBook Of(FlipBook book) =>
        new(book.Frames, book.Durations, book.FramesPerSecond, book.Loops, book.Position);

    public FlipBook Restore()
    {
        // Copying the lists names their array types, which Native AOT must have in order to read them.
        PixelRect[] frames = Frames as PixelRect[] ?? [.. Frames];
        var book = Durations is null
            ? new FlipBook(frames, FramesPerSecond)
            : new(frames, Durations as float[] ?? [.. Durations]);
        return book with { FramesPerSecond = FramesPerSecond, Loops = Loops, Position = Position };
    }
}
