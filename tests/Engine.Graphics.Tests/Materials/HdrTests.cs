using Engine.Graphics.Materials;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class HdrTests
{
    [Theory, BothBackends]
    public void TonesAreMappedOnceAndOnlyForTheCameraThatAsks(Backend backend) => Gpu.Run(backend, scene =>
    {
        var left = scene.AddCamera();
        left.Viewport = new(0, 0, 0.5f, 1);
        scene.AddCamera().Viewport = new(0.5f, 0, 0.5f, 1);
        scene.World.Create(Shape.Rectangle(2, 2), Material.Lit());
        scene.World.Create(
            new AmbientLight(Color.White, 4), new ToneMapping { Curve = ToneCurve.Filmic, Exposure = 0.25f });
        var badge = new Material(ShaderProgram.Flat) { Order = DrawOrder.Overlay };
        scene.World.Create(Shape.Rectangle(2, 0.2f), badge, Transform.At(0, 0.875f, 0.5f));
        var hdr = left.UseHdr();
        hdr.Bloom = 0;
        var filmic = Shown(1.06f / 1.55f);
        scene.Draw().Shows(16, 32, filmic).Shows(48, 32, filmic).Shows(16, 4, Color.White);

        hdr.ToneMapping = new() { Curve = ToneCurve.Clamp, Exposure = 0.1f };
        scene.Draw().Shows(16, 32, Shown(0.4f)).Shows(48, 32, filmic).Shows(16, 4, Color.White);
        Assert.Same(hdr, left.UseHdr());
        Assert.Equal(0, Allocations.Measure(() => scene.Renderer.Draw(scene.World)));

        hdr.Remove();
        scene.Draw().Shows(16, 32, filmic);
        Assert.Equal(2, scene.Renderer.Statistics.Passes);
    });

    [Theory, BothBackends]
    public void BloomSpreadsItsShareOfTheLightAboveTheThreshold(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Renderer.Resize(128, 128);
        var hdr = scene.AddCamera().UseHdr();
        hdr.ToneMapping = new() { Curve = ToneCurve.Clamp };
        hdr.Bloom = 0.1f;
        var lamp = scene.World.Create(Shape.Rectangle(2, 2), new Color(Encode(0.5f), 0, 0), Transform.Identity);
        hdr.BloomThreshold = 0.1f;
        scene.Draw().Shows(Shown(0.5f + (0.1f * 0.4f), 0, 0));

        hdr.BloomThreshold = 1;
        lamp.Set(Transform.Identity.Scaled(0.125f));
        scene.Draw().Shows(64, 76, Color.Black);
        lamp.Set(new Color(Encode(30), 0, 0));
        var picture = scene.Draw();
        var glow = Enumerable.Range(1, 4).Select(step => picture.LightAt(64, 68 + (8 * step)).X).ToList();
        Assert.Equal(glow.OrderDescending().Distinct(), glow);
        Assert.InRange(glow[0], 0.1f, 0.9f);
        Assert.Equal(glow[0], picture.LightAt(127 - 76, 64).X, 0.01f);
    });

    [Theory, BothBackends]
    public void FxaaBringsASlantedEdgeNearerToItsTrueCoverage(Backend backend) => Gpu.Run(backend, scene =>
    {
        var hdr = scene.AddCamera().UseHdr();
        hdr.ToneMapping = new() { Curve = ToneCurve.Clamp };
        var (sine, cosine) = MathF.SinCos(0.3f);
        scene.World.Create(
            Shape.Rectangle(8, 4), Transform.At(2 * sine, -2 * cosine).Rotated(Vector3.UnitZ, Angle.Radians(0.3f)));
        var smoothed = Error(scene.Draw());
        hdr.HasFxaa = false;
        Assert.InRange(smoothed, 0, Error(scene.Draw()) / 2);

        float Error(Image picture) => Enumerable.Range(0, 64 * 64).Sum(i =>
        {
            var inside = (((i % 64) - 31.5f) * sine) + (((i / 64) - 31.5f) * cosine);
            return MathF.Pow(picture.GetPixel(i % 64, i / 64).R - Math.Clamp(inside + 0.5f, 0, 1), 2);
        });
    });
}
