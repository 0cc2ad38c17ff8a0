using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Sprites;

[HotLoops]
public class SpriteCrowdTests
{
    private const int Side = 64;
    private const int Count = 3 * Side * Side;

    // Three sprites lie on each pixel. By layer: mixed textures, a long run of one, a mix with a late texture.
    [Theory, BothBackends]
    public void EachPixelOfASortedCrowdShowsItsTopSprite(Backend backend) => Gpu.Run(backend, scene =>
    {
        var random = new Random(1);
        Color[] colors = [Color.Red, new(0, 1, 0), Color.Blue, Color.White, new(1, 1, 0)];
        Texture[] textures = [.. colors.Select(color => new Texture(Solid(color, size: 1)))];
        int TextureOf(int layer) => layer switch
        {
            < 4500 => random.Next(4),
            < 8000 => 1,
            < 10_500 => random.Next(4),
            _ => random.Next(5),
        };

        scene.World.Create(Camera.PixelExact());
        var sprites = new Entity[Count];
        for (var i = 0; i < Count; i++)
        {
            var place = Transform.At((i % Side) - 31.5f, 31.5f - (i / Side % Side));
            sprites[i] = scene.World.Create(new Sprite(textures[0]), place);
        }

        for (var frame = 0; frame < 3; frame++)
        {
            int[] layers = [.. Enumerable.Range(0, Count)];
            random.Shuffle(layers);
            var expected = new Image(Side, Side);
            foreach (var i in Enumerable.Range(0, Count).OrderBy(i => layers[i]))
            {
                var texture = TextureOf(layers[i]);
                var shade = random.Next(64, 256) / 255f;
                sprites[i].Set(
                    new Sprite(textures[texture]) { SortLayer = layers[i], Color = new(shade, shade, shade) });
                var color = colors[texture];
                expected.SetPixel(i % Side, i / Side % Side, new(color.R * shade, color.G * shade, color.B * shade));
            }

            Assert.Equal(0, PixelAssert.Differing(expected, scene.Draw(), tolerance: 1));
            Assert.Equal((Count, 3), (scene.Renderer.Statistics.Shapes, scene.Renderer.Statistics.DrawCalls));
        }
    });
}
