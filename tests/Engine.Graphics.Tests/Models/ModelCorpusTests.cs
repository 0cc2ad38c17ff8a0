using Engine.Graphics.Materials;
using Engine.Graphics.Models;

namespace Engine.Graphics.Tests.Models;

/// <summary>Khronos's test models, checked for the marks that their READMEs describe.</summary>
public sealed class ModelCorpusTests
{
    private const int Side = 512;

    [Fact]
    public void EveryModelLoadsAndDrawsAlikeOnBothBackendsAndInEveryContainer()
    {
        var files = Directory.GetFiles(TestData.Find("corpus/models"), "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".gltf" or ".glb" or ".obj")
            .ToList();
        Assert.Equal(44, files.Count);
        foreach (var variants in files.GroupBy(Path.GetFileNameWithoutExtension))
        {
            Image? first = null;
            foreach (var (file, backend) in variants.Select(file => (file, Backend.OpenGL))
                .Append((variants.First(), Backend.Vulkan)))
            {
                Gpu.Run(backend, scene =>
                {
                    using var model = Model.Load(file);
                    var scale = 2 / model.Bounds.Size.Length();
                    model.Spawn(scene.World, Transform.At(-model.Bounds.Center * scale).Scaled(scale));
                    scene.World.Create(Camera.Orthographic(2, 0, 10), Transform.LookAt(new(2, 1, 3), default))
                        .Read<Camera>().Background = Color.Transparent;
                    var image = scene.Draw();
                    Assert.True(model.Warnings.Count == 0 && image.Count(color => color.A == 1) > 20, file);
                    Assert.True(PixelAssert.Differing(first ??= image, image, 8) <= 8, $"{file} differs on {backend}.");
                });
            }
        }
    }

    [Theory, BothBackends]
    public void TextureSettingsShowEveryPassMark(Backend backend) => Gpu.Run(backend, scene =>
    {
        var view = new FrontView(scene, "TextureSettingsTest", 12);
        for (var row = 0; row < 8; row++)
        {
            view.ShowsSameMark(0.45f, 2.6f, -4.71f + (row * 1.036f));
        }
    });

    [Theory, BothBackends]
    public void NegativeScalesShowEveryPassMarkAndTheSameLight(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(new DirectionalLight(Color.White, 0.5f), Transform.LookAt(new(-1, 2, 1), default));
        var view = new FrontView(scene, "NegativeScaleTest", 12, ambient: 0.3f);
        foreach (var (x, y) in new[] { (0, 1.52f), (1.9f, 1.52f), (0, 2.68f), (1.9f, 2.68f) })
        {
            view.ShowsSameMark(x, 3.83f, y);
        }

        Assert.True(view.At(1, -0.7f).R > view.At(1, -1.3f).R + 0.15f);
        Assert.All([-0.7f, -1.3f, -2, -2.5f, -3.2f, -3.8f], y => Assert.Equal(view.At(1, y).B, view.At(3, y).B, 0.04f));
    });

    [Theory, BothBackends]
    public void TextureCoordinatesPutEachCornerInItsPlace(Backend backend) => Gpu.Run(backend, scene =>
    {
        var view = new FrontView(scene, "TextureCoordinateTest", 2.6f);
        foreach (var (x, y, color) in new[]
        {
            (-1, 1, Color.Yellow),
            (1, 1, Color.Red),
            (-1, -1, Color.Blue),
            (1, -1, Color.Green),
        })
        {
            // Each square is plain towards the middle, and has a chequered pattern in its outer corner.
            Assert.True(Matches(view.At(x * 0.4f, y * 0.4f), color));
            Assert.InRange(view.Share(x * 1.05f, y * 1.05f, 0.1f, IsDark), 0.15f, 0.6f);
            Assert.Equal(0, view.Share(x * 0.38f, y * 0.38f, 0.08f, IsDark));
        }
    });

    [Theory, BothBackends]
    public void AlphaModesShowTheirTicksAndCutOffAtTheArrows(Backend backend) => Gpu.Run(backend, scene =>
    {
        var view = new FrontView(scene, "AlphaBlendModeTest", 9);
        Assert.Equal(0, view.Image.Count(IsRed));
        Assert.All([-2.6f, -1.1f], x => Assert.True(view.Share(x, 0, 0.12f, IsGreen) > 0.02f));
        Assert.True(
            view.Share(-3, 1.7f, 0.08f, IsStriped) > 0.4f &&
            view.Share(-1.5f, 1.8f, 0.05f, IsStriped) == 0 &&
            view.Share(-1.5f, 0.3f, 0.08f, IsStriped) > 0.4f);
        foreach (var (x, cut) in new[] { (0, 1.47f), (1.5f, 1.07f), (3, 0.66f) })
        {
            Assert.True(
                view.Share(x, cut - 0.14f, 0.08f, IsStriped) > 0.4f &&
                view.Share(x, cut + 0.14f, 0.08f, IsStriped) == 0,
                $"The cut at x = {x} is wrong.");
        }
    });

    [Theory, BothBackends]
    public void EveryArrowPointsAtItsTarget(Backend backend) => Gpu.Run(backend, scene =>
    {
        var view = new FrontView(scene, "OrientationTest", 12);
        foreach (var (name, color) in new[]
        {
            ("X1", Color.Red), ("Y1", Color.Green), ("Z1", Color.Blue), ("X2", Color.Cyan), ("Y2", Color.Magenta),
            ("Z2", Color.Yellow),
        })
        {
            // The target's place is in its vertices. Turn its face of the cube to the camera, with the target straight
            // up.
            var target = view.Root.Find($"Target{name}").Read<Shape>().MeasureBounds().Center;
            var face = Vector3.Zero.WithElement(name[0] - 'X', name[1] == '1' ? 5 : -5);
            view.Root.Set(
                Transform.Identity with
                {
                    Rotation = Quaternion.Inverse(Transform.LookAt(face, default, target - face).Rotation),
                });
            view.Draw();
            Assert.All(
                [1.5f, 2.75f, 3.6f],
                y => Assert.True(Matches(view.At(0, y), color), $"Arrow {name} is {view.At(0, y)} at {y}."));
        }
    });

    private static bool IsGreen(Color color) => color.G > MathF.Max(color.R, color.B) + 0.15f;

    // Cyan and yellow, on a wall that is nearly grey.
    private static bool IsStriped(Color color) => color.G > MathF.Min(color.R, color.B) + 0.25f;

    private static bool IsRed(Color color) => color.R > MathF.Max(color.G, color.B) + 0.4f;

    private static bool IsDark(Color color) => MathF.Max(color.R, MathF.Max(color.G, color.B)) < 0.4f;

    private static bool Matches(Color color, Color pure) =>
        (color.R > 0.6f, color.G > 0.6f, color.B > 0.6f) == (pure.R == 1, pure.G == 1, pure.B == 1);

    /// <summary>A model seen along -Z, read in its own units.</summary>
    private sealed class FrontView
    {
        private readonly TestScene _scene;
        private readonly float _height;

        public FrontView(TestScene scene, string name, float height, float ambient = 1)
        {
            (_scene, _height, Root) = (
                scene,
                height,
                Model.Load(TestData.Find($"corpus/models/gltf/{name}/glTF-Binary/{name}.glb")).Spawn(scene.World));
            scene.Renderer.Resize(Side, Side);
            scene.World.Create(Camera.Orthographic(height, -10, 10), new AmbientLight(Color.White, ambient));
            Draw();
        }

        public Entity Root { get; }

        public Image Image { get; private set; } = null!;

        public void Draw() => Image = _scene.Draw();

        public Color At(float x, float y) =>
            Image.GetPixel((int)((0.5f + (x / _height)) * Side), (int)((0.5f - (y / _height)) * Side));

        /// <summary>The share of a square that matches.</summary>
        public float Share(float x, float y, float reach, Func<Color, bool> matches) =>
            Enumerable.Range(0, 21 * 21).Count(i =>
                matches(At(x + (reach * ((i % 21) - 10) / 10), y + (reach * ((i / 21) - 10) / 10)))) / (21f * 21);

        public void ShowsSameMark(float x, float sampleX, float y)
        {
            Assert.Equal(0, Share(x, y, 0.4f, IsRed));
            Assert.True(Share(x, y, 0.4f, IsGreen) > 0.1f, $"There is no green mark at ({x}, {y}).");
            Assert.Equal(Share(sampleX, y, 0.4f, IsGreen), Share(x, y, 0.4f, IsGreen), 0.05f);
        }
    }
}
