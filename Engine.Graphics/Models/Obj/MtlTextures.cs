using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Models.Obj;

/// <summary>Loads the pictures of MTL materials, and packs them into the maps that surfaces read.</summary>
internal sealed class MtlTextures(ModelImport import)
{
    // How many texels deep a height map is from black to white, at a strength of 1.
    private const float BumpDepth = 4;

    private readonly Dictionary<string, Image?> _images = [];
    private readonly Dictionary<(string Use, Image? First, Image? Second, bool Clamps), Texture> _textures = [];

    public (SurfaceMap? Map, bool HasHoles) ColorOf(MtlEntry entry)
    {
        var color = Load(entry, "map_kd");
        var alpha = Load(entry, "map_d");
        var map = Map("colour", color, alpha, () => ModelImport.AsSrgb(alpha is null ? color!.Image :
            WithChannel(
                color?.Image ?? White(alpha.Image),
                3,
                alpha.Image,
                Any(alpha.Image, pixel => pixel[3] < 255) ? 3 : 0)));
        return (map, alpha is not null);
    }

    public SurfaceMap? GlowOf(MtlEntry entry) =>
        Load(entry, "map_ke") is var glow ? Map("colour", glow, null, () => ModelImport.AsSrgb(glow!.Image)) : null;

    public SurfaceMap? FinishOf(MtlEntry entry)
    {
        var roughness = Load(entry, "map_pr");
        var metallic = Load(entry, "map_pm");
        return Map(
            "finish",
            roughness,
            metallic,
            () => WithChannel(
                WithChannel(White((roughness ?? metallic)!.Image), 1, roughness?.Image, 0), 2, metallic?.Image, 0));
    }

    /// <summary>Tools put both normal maps and height maps under 'bump'. A grey picture is heights.</summary>
    public (SurfaceMap? Map, float Scale) NormalsOf(MtlEntry entry)
    {
        var bump = Load(entry, "norm") ?? Load(entry, "bump");
        return (
            Map(
                "normals",
                bump,
                null,
                () =>
                    Any(bump!.Image, pixel => Math.Abs(pixel[0] - pixel[2]) > 64) ? bump.Image : SlopesOf(bump.Image)),
            bump?.Statement.Strength ?? 1);
    }

    private static bool Any(Image image, Func<ReadOnlySpan<byte>, bool> test)
    {
        for (var pixels = image.Pixels; !pixels.IsEmpty; pixels = pixels[4..])
        {
            if (test(pixels))
            {
                return true;
            }
        }

        return false;
    }

    private static Image White(Image like)
    {
        var image = new Image(like.Width, like.Height);
        image.Data.Write<byte>().Fill(255);
        return image;
    }

    private static Image WithChannel(Image image, int channel, Image? source, int sourceChannel)
    {
        if (source is null)
        {
            return image;
        }

        var result = new Image(image.Width, image.Height, PixelFormat.Rgba8, image.Pixels);
        var from = ((source.Width, source.Height) == (image.Width, image.Height)
            ? source
            : source.Resize(image.Width, image.Height, weightByAlpha: false)).Pixels;
        var to = result.Data.Write<byte>();
        for (var at = 0; at < to.Length; at += 4)
        {
            to[at + channel] = from[at + sourceChannel];
        }

        return result;
    }

    private static Image SlopesOf(Image heights)
    {
        var width = heights.Width;
        var height = heights.Height;
        var result = new Image(heights.Width, heights.Height);
        float At(int x, int y) =>
            heights.Pixels[4 * (((y + height) % height * width) + ((x + width) % width))] * (BumpDepth / 255 / 2);
        var pixels = result.Data.Write<byte>();
        for (var i = 0; i < width * height; i++)
        {
            var (y, x) = Math.DivRem(i, width);
            var normal = (Vector3.Normalize(new(At(x - 1, y) - At(x + 1, y), At(x, y + 1) - At(x, y - 1), 1)) *
                127.5f) + new Vector3(128);
            (pixels[4 * i], pixels[(4 * i) + 1], pixels[(4 * i) + 2], pixels[(4 * i) + 3]) =
                ((byte)normal.X, (byte)normal.Y, (byte)normal.Z, 255);
        }

        return result;
    }

    private Loaded? Load(MtlEntry entry, string keyword)
    {
        if (!entry.Maps.TryGetValue(keyword, out var map))
        {
            return null;
        }

        // One that is not found is read as written, for the error.
        var (from, path) = import.Files.Search(map.From, map.Path) is { } found ? ("", found) : (map.From, map.Path);
        if (!_images.TryGetValue(path, out var image))
        {
            _images[path] = image = import.DecodeImage(path, () => import.Files.Read(from, path, "texture"));
        }

        return image is null ? null : new(map, image);
    }

    private SurfaceMap? Map(string use, Loaded? first, Loaded? second, Func<Image> make)
    {
        if ((first ?? second) is not var (statement, image))
        {
            return null;
        }

        var key = (use, first?.Image, second?.Image, statement.Clamps);
        if (!_textures.TryGetValue(key, out var texture))
        {
            import.Spend(
                use == "colour" && second is null ? 0 : image.Data.Length,
                $"the texture {ModelImport.Quote(statement.Path)}");
            _textures[key] = texture = import.NewTexture(
                make(), statement.Clamps ? Sampler.LinearClamp : default, hasMipmaps: true, statement.Path);
        }

        return new(texture) { Transform = statement.Transform };
    }

    private sealed record Loaded(MtlMap Statement, Image Image);
}
