using Engine.Text.Rendering;
using Game.Sample.Viewers;

namespace Game.Sample.Examples;

internal static class ImagesExample
{
    private const int Size = 128, Columns = 4;

    public static void Build(App app)
    {
        var picture = Sunset();
        using var texture = new Texture(picture, Sampler.LinearClamp);
        (string Caption, Image Image)[] tiles =
        [
            ("Original", picture),
            ("JPEG, quality 10", Image.Decode(picture.Encode(ImageFileFormat.Jpeg, quality: 10), "sunset.jpg")),
            ("DXT5", picture.Convert(PixelFormat.Dxt5)),
            ("ETC1", picture.Convert(PixelFormat.Etc1)),
            ("PVRTC, 2 bits", picture.Convert(PixelFormat.Pvrtc2Bpp)),
            ("RGBA 4444", picture.Convert(PixelFormat.Rgba4444)),
            ("Red channel", picture.Convert(PixelFormat.R8)),
            ("Mip level 3", picture.BuildMipChain(srgb: true)[3]),
            ("Flipped", picture.FlipHorizontally()),
            ("Quarter turn", picture.RotateClockwise()),
            ("Nine-patch", new NinePatch(picture.Resize(48, 48), center: new(20, 30, 8, 4)).BuildImage(Size, 80)),
            ("Rendered", app.Renderer.RenderToImage(texture, 64, Size)),
        ];

        app.UseText();
        app.World.Create(ImageViewer.Framing(Columns * 1.25f, 4.2f));
        foreach (var (index, (caption, image)) in tiles.Index())
        {
            var x = ((index % Columns) - 1.5f) * 1.2f;
            var y = 1.45f - (index / Columns * 1.35f);
            var longest = (float)Math.Max(image.Width, image.Height);
            app.World.Create(
                Shape.Rectangle(image.Width / longest, image.Height / longest),
                ImageViewer.NewMaterial(ImageViewer.NewTexture(image)),
                Transform.At(x, y));
            app.World.Create(new Label(caption) { Size = 0.12f }, Transform.At(x, y - 0.66f));
        }
    }

    /// <summary>A sun over hills, with round, clear corners.</summary>
    private static Image Sunset()
    {
        var image = new Image(Size, Size);
        for (var i = 0; i < Size * Size; i++)
        {
            var at = new Vector2((i % Size) + 0.5f, (i / Size) + 0.5f);
            var color = Color.Lerp(Color.FromHex(0x2B3A8F), Color.FromHex(0xFF7A45), Math.Min(1, at.Y / 90));
            color =
                Color.Lerp(color, Color.FromHex(0xFFE680), Math.Clamp(17 - Vector2.Distance(at, new(30, 48)), 0, 1));
            color =
                Color.Lerp(color, Color.FromHex(0x17503A), Math.Clamp(at.Y - 102 - (9 * MathF.Sin(at.X / 13)), 0, 1));
            var fromInside = Vector2.Distance(at, Vector2.Clamp(at, new(24), new(Size - 24)));
            image.SetPixel(i % Size, i / Size, color with { A = Math.Clamp(24.5f - fromInside, 0, 1) });
        }

        return image;
    }
}
