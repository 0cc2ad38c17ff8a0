using Engine.Graphics.Materials;
using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Sprites.Flats;

namespace Engine.Graphics.Tests.Sprites;

public class SpriteEdgeTests
{
    private static readonly Blend _multiply =
        new(BlendFactor.DestinationColor, BlendFactor.Zero, BlendFactor.Zero, BlendFactor.One);
    private static readonly Blend _screen =
        new(BlendFactor.One, BlendFactor.OneMinusSourceColor, BlendFactor.Zero, BlendFactor.One);

    [Theory, BothBackends]
    public void ClearTexelsLendNoColourWhenFilteredOrShrunk(Backend backend) => Gpu.Run(backend, scene =>
    {
        var gray = new Color(0.6f, 0.6f, 0.6f);
        scene.Add(Camera.Orthographic(64), background: gray);
        var sprite = scene.World.Create(Transform.Identity);
        foreach (var (format, scale, hidden) in (ReadOnlySpan<(PixelFormat, float, Color)>)[
            (PixelFormat.Rgba8, 1.5f, Color.Transparent),
            (PixelFormat.Rgba8, 0.2f, new(1, 0, 0, 0)),
            (PixelFormat.Rgba16Float, 3, Color.Transparent)])
        {
            var image = Paint(32, 32, (x, y) => (x / 3 % 2) + (y / 3 % 2) == 0 ? gray : hidden).Convert(format);
            using var texture = new Texture(image, mipmaps: true);
            sprite.Set(new Sprite(texture)).Set(
                Transform.Identity.Rotated(Vector3.UnitZ, Angle.Degrees(25)).Scaled(scale));
            Assert.Equal(0, PixelAssert.Differing(Fixtures.Solid(gray, 64), scene.Draw(), tolerance: 2));
            Assert.Equal(hidden, scene.Renderer.Read(texture).GetPixel(4, 4));
        }
    });

    [Theory, BothBackends]
    public void AnOpaqueTextureHasNoCopyUntilAnEditNeedsOne(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Add(Camera.Orthographic(8), background: Color.White);
        var texture = new Texture(Fixtures.Solid(Color.White));
        scene.World.Create(new Sprite(texture));
        scene.Draw();
        Assert.Same(texture, texture.Premultiplied());
        texture.Update(1, 1, Fixtures.Solid(Color.Transparent, 2));
        Assert.Equal(0, scene.Draw().Count(color => color.G < 0.99f));
        texture.Update(1, 1, Fixtures.Solid(new(0.5f, 0, 0, 0.6f), 2));
        scene.Draw().Shows(new(0.7f, 0.4f, 0.4f));
    });

    [Theory, BothBackends]
    public void TintAlphaFadesUnderEveryBlend(Backend backend) => Gpu.Run(backend, scene =>
    {
        var behind = new Color(0.4f, 0.4f, 0.4f);
        scene.Add(Camera.PixelExact(), background: behind);
        var sprite = scene.World.Create(new Sprite(new(Fixtures.Solid(new(0.2f, 0.5f, 0.1f, 0.8f)))));
        foreach (var blend in (Blend[])[
            Blend.Alpha, Blend.Premultiplied, Blend.Additive, Blend.Opaque, _multiply, _screen,
        ])
        {
            var full = Shade(blend, 1);
            Assert.True(Vector3.Distance(full, new(0.4f)) > 0.15f);
            Assert.InRange(Vector3.Distance(Shade(blend, 0.5f), (full + new Vector3(0.4f)) / 2), 0, 0.01f);
            Assert.InRange(Vector3.Distance(Shade(blend, 0), new(0.4f)), 0, 0.005f);
            Assert.InRange(Vector3.Distance(Shade(blend, -0.02f), new(0.4f)), 0, 0.005f);
        }

        Vector3 Shade(Blend blend, float alpha)
        {
            sprite.Get<Sprite>().Blend = blend;
            sprite.Get<Sprite>().Color = new(1, 1, 1, alpha);
            return scene.Draw().GetPixel(32, 32).ToVector4().AsVector3();
        }
    });

    [Theory, BothBackends]
    public void AMipmappedAtlasDoesNotBleed(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Add(Camera.Orthographic(64));
        var atlas = new Texture(Paint(96, 96, (x, y) => (x / 32, y / 32) == (1, 1) ? Green : Red), mipmaps: true);
        scene.World.Create(new Sprite(atlas, new(32, 32, 32, 32)) { Size = new(6.4f) }, Transform.At(0.4f, 0.4f));
        var picture = scene.Draw().Shows(Green);
        Assert.Equal(0, picture.Count(color => color.R > 0.02f));
    });

    [Theory, BothBackends]
    public void ACutOutKeepsItsCoverageAsItShrinks(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Renderer.Resize(256, 256);
        scene.Add(Camera.Orthographic(256));
        var bush = scene.World.Create(Shape.Rectangle(256, 256), Transform.Identity);
        foreach (var share in (float[])[0.25f, 0.7f])
        {
            var random = new Random(5);
            var leaves = new Texture(
                Paint(256, 256, (_, _) => new(1, 1, 1, random.NextSingle() < share ? 1 : 0)), mipmaps: true);
            bush.Set(
                Material.From(new Surface { ColorMap = leaves, AlphaMode = AlphaMode.Mask, Shading = Shading.Unlit }));
            foreach (var side in (int[])[256, 64, 32])
            {
                bush.Set(Transform.Identity.Scaled(side / 256f));
                Assert.Equal(share, (float)scene.Draw().Count(color => color.R > 0.5f) / (side * side), 0.09f);
            }
        }
    });
}
