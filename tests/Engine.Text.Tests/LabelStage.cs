using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;

namespace Engine.Text.Tests;

/// <summary>A black scene in which a unit is a pixel, counted from the bottom left.</summary>
internal sealed class LabelStage(TestScene scene)
{
    public const int Side = 128;

    public World World => scene.World;

    public Renderer Renderer => scene.Renderer;

    public Entity Camera { get; } = AddCamera(scene.World.UseText());

    public static void Run(Backend backend, Action<LabelStage> test) => Gpu.Run(backend, scene =>
    {
        scene.Renderer.Resize(Side, Side);
        test(new(scene));
    });

    public static Entity AddCamera(World world)
    {
        var camera = Graphics.Rendering.Camera.Orthographic(Side);
        camera.Background = Color.Black;
        return world.Create(camera, Transform.At(Side / 2, Side / 2, 100));
    }

    public static Label BoxLabel(string text) =>
        new(text) { Font = TestFonts.Boxes, Size = 50, Layout = LayoutOptions.Default };

    public static Color At(Image picture, int x, int y) => picture.GetPixel(x, picture.Height - 1 - y);

    // An 8-bit field places an edge to about a thirtieth of a texel.
    public static void Expect(Image picture, params (int X, int Y, Color Color)[] pixels) =>
        Array.ForEach(
            pixels, pixel => picture.Shows(pixel.X, picture.Height - 1 - pixel.Y, pixel.Color, tolerance: 12));

    /// <summary>The area of the ink in pixels, by its red.</summary>
    public static float Sum(Image picture) => Points(picture).Sum(point => At(picture, point.X, point.Y).R);

    /// <summary>The box round the pixels that are more than half red.</summary>
    public static TextBounds InkOf(Image picture)
    {
        var inked = Points(picture)
            .Where(point => At(picture, point.X, point.Y).R > 0.5f)
            .Select(point => new Vector2(point.X, point.Y))
            .ToList();
        return new(inked.Aggregate(Vector2.Min), inked.Aggregate(Vector2.Max) + Vector2.One);
    }

    public Image Draw() => scene.Draw();

    private static IEnumerable<Int2> Points(Image picture) =>
        Enumerable.Range(0, picture.Width * picture.Height).Select(i => new Int2(i % picture.Width, i / picture.Width));
}
