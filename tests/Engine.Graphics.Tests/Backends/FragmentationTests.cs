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
