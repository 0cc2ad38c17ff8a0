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

    // SDL compacts a block of memory that has holes as soon as something needs a new block.
    [Theory, InlineData(false), InlineData(true)]
    public void AnUnsentWriteSurvivesWhenANewTextureMovesTheOthers(bool isTable) => Gpu.Run(() =>
    {
        Gpu.RendererFor(Backend.Vulkan);
        using var device = Engine.Graphics.Backends.DeviceFactory.Create(Gpu.Options(Backend.Vulkan), null);
        var small = new TextureDescription(TextureKind.Flat, PixelFormat.Rgba8, 64, 64, 1, 1, TextureUses.Sampled);
        var corner = new TextureRegion(new(0, 0, 1, 1));
        List<DeviceObject> kept = [];
        List<byte> read = [];
        var pixel = new byte[4];
        for (byte round = 1; round <= 4; round++)
        {
            DeviceTexture[] textures = [.. Enumerable.Range(0, 5).Select(_ => device.CreateTexture(small, "small"))];
            kept.AddRange(textures[0], textures[2], textures[4]);
            device.WriteTexture(textures[2], corner, [0, 0, 0, 0], rowBytes: 4);
            textures[1].Dispose();
            textures[3].Dispose();
            device.WaitIdle();
            device.WaitIdle();

            device.WriteTexture(textures[2], corner, [round, 0, 0, 0], rowBytes: 4);
            kept.Add(isTable
                ? device.CreateBuffer(BufferKind.RowTable, 36 << 20, BufferUsage.Stream, "large")
                : device.CreateTexture(small with { Width = 3072, Height = 3072 }, "large"));
            device.ReadTexture(textures[2], corner, pixel);
            read.Add(pixel[0]);
        }

        kept.ForEach(each => each.Dispose());
        Assert.Equal([1, 2, 3, 4], read);
    });

    private static void Replace(Entity entity, byte shade, int side)
    {
        if (entity.TryGet<Sprite>(out var before))
        {
            before.Texture.Dispose();
        }

        var pixels = new byte[side * side];
        pixels.AsSpan().Fill(shade);
        entity.Set(new Sprite(new(new Image(side, side, PixelFormat.R8, pixels))) { Size = new(1, 8), Color = new(1, 0, 0) });
    }
}
