using Engine.Graphics.Sprites;

namespace Engine.Graphics.Tests.Backends;

public class FragmentationTests
{
    [Theory, BothBackends]
    public void TexturesKeepTheirPixelsWhileOthersOfAllSizesComeAndGo(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(Camera.PixelExact());
        var random = new Random(1);
        Entity[] sprites = [.. Enumerable.Range(0, 64).Select(x => scene.World.Create(Transform.At(x - 31.5f, 0)))];
        var shades = new byte[sprites.Length];
        for (var round = 0; round < 12; round++)
        {
            for (var x = 0; x < sprites.Length; x++)
            {
                if (round == 0 || random.Next(2) == 0)
                {
                    shades[x] = (byte)random.Next(1, 256);
                    Replace(sprites[x], shades[x], side: random.Next(100, 700 + (60 * round)));
                }
            }

            var picture = scene.Draw();
            Assert.All(Enumerable.Range(0, 64), x => picture.Shows(x, 32, new(shades[x] / 255f, 0, 0), 0));
        }

        Array.ForEach(sprites, sprite => sprite.Read<Sprite>().Texture.Dispose());
    });

    // SDL compacts a block of memory that has holes as soon as something needs a new block. It holds back for a
    // pending upload, but not for drawing.
    [Theory, InlineData(false), InlineData(true)]
    public void UnsentDrawingSurvivesWhenANewTextureMovesTheOthers(bool isTable) => Gpu.Run(() =>
    {
        Gpu.RendererFor(Backend.Vulkan);
        using var device = Engine.Graphics.Backends.DeviceFactory.Create(Gpu.Options(Backend.Vulkan), null);
        var small = new TextureDescription(
            TextureKind.Flat, PixelFormat.Rgba8, 64, 64, 1, 1, TextureUses.Sampled | TextureUses.Attachment);
        var corner = new TextureRegion(new(0, 0, 1, 1));
        DeviceTexture[] textures = [.. Enumerable.Range(0, 5).Select(_ => device.CreateTexture(small, "small"))];
        device.WriteTexture(textures[0], corner, [5, 6, 7, 8], rowBytes: 4);
        device.WriteTexture(textures[2], corner, [1, 1, 1, 1], rowBytes: 4);
        textures[1].Dispose();
        textures[3].Dispose();
        device.WaitIdle();

        device.Blit(textures[0], corner, textures[2], corner, Filter.Nearest, flipsRows: false);
        using DeviceObject large = isTable
            ? device.CreateBuffer(BufferKind.RowTable, 4 << 20, BufferUsage.Stream, "large")
            : device.CreateTexture(small with { Width = 1024, Height = 1024 }, "large");

        var pixel = new byte[4];
        device.ReadTexture(textures[2], corner, pixel);
        Array.ForEach([0, 2, 4], index => textures[index].Dispose());
        Assert.Equal([5, 6, 7, 8], pixel);
    });

    private static void Replace(Entity entity, byte shade, int side)
    {
        if (entity.TryGet<Sprite>(out var before))
        {
            before.Texture.Dispose();
        }

        var pixels = new byte[side * side];
        pixels.AsSpan().Fill(shade);
        entity.Set(
            new Sprite(new(new Image(side, side, PixelFormat.R8, pixels))) { Size = new(1, 8), Color = new(1, 0, 0) });
    }
}
