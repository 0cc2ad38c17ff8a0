using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class TargetTests
{
    [Theory, BothBackends]
    public void AnAsymmetricPictureIsTheSameDirectlyAndThroughATarget(Backend backend) => Gpu.Run(backend, scene =>
    {
        var first = scene.AddCamera();
        scene.World.Create(Square, Transform.At(-0.5f, 0.5f), Color.Red);
        var direct = scene.Draw().Shows(16, 16, Color.Red).Shows(16, 48, Color.Black).Shows(48, 16, Color.Black);
        first.Target = new(64, 64);
        ShowOnScreen(scene, first.Target.Texture);
        Assert.Equal(0, PixelAssert.Differing(direct, scene.Draw()));
        Assert.Equal(0, PixelAssert.Differing(direct, scene.Renderer.Read(first.Target.Texture)));
    });

    [Theory, BothBackends]
    public void ClippingAndStoredDepthRunFromZeroToOne(Backend backend) => Gpu.Run(backend, scene =>
    {
        var depth = Texture.ForTarget(64, 64, PixelFormat.Depth32Float);
        scene.AddCamera().Target = new([], depth);
        var entity = scene.Fill(Color.White);
        foreach (var (z, stored) in new[] { (1.1f, 1), (0.9f, 0.05f), (-0.5f, 0.75f), (-1.1f, 1) })
        {
            entity.Set(Transform.At(0, 0, z));
            scene.Draw();
            Assert.Equal(stored, scene.Renderer.Read(depth).Data.Read<float>()[100], 1e-5f);
        }
    });

    [Theory, BothBackends]
    public void OpaqueStaysOpaqueAndCompositingThroughATargetMatchesDrawingDirectly(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.AddCamera();
        camera.Background = Color.Blue;
        Array.ForEach(
            [Color.Red, Color.Green],
            color => scene.Fill(color with { A = 0.5f }, new() { Blend = Blend.Alpha, DepthTest = false }));
        var direct = scene.Draw().Shows(new(0.25f, 0.5f, 0.25f), 2);
        (camera.Target, camera.Background) = (new(64, 64), Color.Transparent);
        ShowOnScreen(scene, camera.Target.Texture, Color.Blue).Add(new StateTable { Blend = Blend.Premultiplied });
        Assert.Equal(0, PixelAssert.Differing(direct, scene.Draw(), tolerance: 2));
    });

    [Theory, BothBackends]
    public void EachOutputGoesToItsAttachmentAndUnwrittenOnesKeepTheirContents(Backend backend) => Gpu.Run(backend, scene =>
    {
        Texture[] textures =
        [
            Texture.ForTarget(8, 8),
            Texture.ForTarget(8, 8, PixelFormat.Rgba16Float),
            Texture.ForTarget(8, 8, PixelFormat.Srgba8),
            Texture.ForTarget(8, 8),
        ];
        scene.AddCamera().Target = new([.. textures.Select(texture => new ColorAttachment(texture))]);
        const string Fragment =
            "layout(location = 2) out vec3 c; layout(location = 0) out vec4 a[2]; " +
            "void main() { a[0] = vec4(1, 0, 0, 1); a[1] = vec4(8); c = vec3(0.5); }";
        scene.World.Create(Full, new Material(new("several", Vertex, Fragment)));
        scene.Draw();
        Assert.All(
            textures.Zip([Color.Red, new(8, 8, 8, 8), Color.FromBytes(188, 188, 188), Color.Black]),
            pair => scene.Renderer.Read(pair.First).Shows(pair.Second));
    });

    [Theory, BothBackends]
    public void CamerasDrawIntoCubeFacesInOrder(Backend backend) => Gpu.Run(backend, scene =>
    {
        var cube = Texture.ForTarget(8, 8, kind: TextureKind.Cube, mipmaps: true);
        var uniforms = new Uniforms().Set("uCube", cube);
        scene.World.Create(
            Full,
            new Material(Showing("uniform samplerCube uCube; uniform vec3 uWay;", "textureLod(uCube, uWay, 1.0)")),
            uniforms);
        scene.AddCamera().Order = 1;
        for (var face = 0; face < 6; face++)
        {
            var camera = scene.AddCamera();
            (camera.Target, camera.Background, camera.Layers) =
                (new([new(cube, face)], samples: face % 2 == 0 ? 1 : 4), new(face / 5f, 0, 1), Layers.Of(1));
        }

        foreach (var (face, way) in new[]
        {
            Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ,
        }.Index())
        {
            uniforms.Set("uWay", way);
            scene.Draw().Shows(new(face / 5f, 0, 1));
        }
    });

    [Theory, BothBackends]
    public void CamerasHaveTheirOwnViewportsAndUniforms(Backend backend) => Gpu.Run(backend, scene =>
    {
        var inset = scene.AddCamera();
        var whole = scene.AddCamera();
        (inset.Order, inset.Viewport, inset.Background) = (1, new(0.5f, 0, 0.5f, 0.5f), Color.Blue);
        scene.World.Uniforms.Set("uBaseColor", Color.Red);
        inset.Uniforms.Set("uBaseColor", Color.Green);
        scene.World.Create(Square);
        scene.Draw()
            .Shows(24, 40, Color.Red)
            .Shows(48, 16, Color.Green)
            .Shows(34, 30, Color.Blue)
            .Shows(4, 4, whole.Background.Value);
    });

    [Theory, BothBackends]
    public void ReadingTheTextureThatIsBeingDrawnIsRefused(Backend backend) => Gpu.Run(backend, scene =>
    {
        var target = scene.AddCamera().Target = new(8, 8) { Texture = { Label = "mirror" } };
        scene.Show(target.Texture);
        Assert.Throws<GraphicsException>(scene.Draw).Names("mirror", "layer");
    });

    private static Entity ShowOnScreen(TestScene scene, Texture texture, Color? background = null)
    {
        var camera = scene.AddCamera();
        (camera.Order, camera.Layers, camera.Background) = (1, Layers.Of(1), background ?? Color.Black);
        return scene.Show(texture).Add(Layers.Of(1));
    }
}
