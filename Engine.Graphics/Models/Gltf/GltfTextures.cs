using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Makes the maps of materials. Each image is decoded once, and equal textures are made once.</summary>
internal sealed class GltfTextures
{
    // The numbers that glTF takes from OpenGL.
    private const int Nearest = 9728;
    private const int Linear = 9729;
    private const int NearestMipmapNearest = 9984;
    private const int LinearMipmapNearest = 9985;
    private const int NearestMipmapLinear = 9986;
    private const int ClampToEdge = 33071;
    private const int MirroredRepeat = 33648;

    private readonly ModelImport _import;
    private readonly GltfDocument _document;
    private readonly Dictionary<int, Lazy<Image?>> _images = [];
    private readonly Dictionary<TextureKey, Texture> _textures = [];

    /// <summary>Decodes the images that materials use, on all cores.</summary>
    public GltfTextures(ModelImport import, GltfDocument document)
    {
        _import = import;
        _document = document;
        var used = document.Json.Objects("materials").SelectMany(MapsIn).Select(SourceOf).Distinct().ToArray();
        var done = 0;
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.ForEach(used, options, source =>
            {
                Decode(source);
                import.Report(0.1f + (0.5f * Interlocked.Increment(ref done) / used.Length));
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    public SurfaceMap? ColorMap(JsonNode? map) => MapOf(map, isColor: true, glossiness: null);

    public SurfaceMap? DataMap(JsonNode? map) => MapOf(map, isColor: false, glossiness: null);

    /// <summary>A metallic-roughness map made from the glossiness in a picture's alpha, times a factor.</summary>
    public SurfaceMap? RoughnessMap(JsonNode? map, float glossiness) => MapOf(map, isColor: false, glossiness);

    private static IEnumerable<JsonNode> MapsIn(JsonObject owner)
    {
        foreach (var (name, value) in owner)
        {
            var isRead = owner.Parent is not JsonObject || owner.GetPropertyName() != "extensions" ||
                GltfExtensions.IsSupported(name);
            if (value is JsonObject inner && isRead)
            {
                foreach (var map in name.EndsWith("Texture", StringComparison.Ordinal) ? [inner] : MapsIn(inner))
                {
                    yield return map;
                }
            }
        }
    }

    private static Wrap WrapOf(JsonNode? mode) => (int?)mode switch
    {
        ClampToEdge => Wrap.Clamp,
        MirroredRepeat => Wrap.Mirror,
        _ => Wrap.Repeat,
    };

    private static Sampler SamplerOf(JsonNode? given)
    {
        var shrinking = (int?)given?["minFilter"];
        return new()
        {
            WrapU = WrapOf(given?["wrapS"]),
            WrapV = WrapOf(given?["wrapT"]),
            MagFilter = (int?)given?["magFilter"] == Nearest ? Filter.Nearest : Filter.Linear,
            MinFilter = shrinking is Nearest or NearestMipmapNearest or NearestMipmapLinear
                ? Filter.Nearest
                : Filter.Linear,
            MipFilter = shrinking is NearestMipmapNearest or LinearMipmapNearest ? Filter.Nearest : Filter.Linear,
        };
    }

    private static Matrix3x2 TransformOf(JsonNode? placement) =>
        Matrix3x2.CreateScale(placement.Vector("scale", Vector4.One).AsVector2()) *
        Matrix3x2.CreateRotation(-placement.Number("rotation", 0)) *
        Matrix3x2.CreateTranslation(placement.Vector("offset", Vector4.Zero).AsVector2());

    private JsonNode TextureOf(JsonNode map) => _document.Json.Item("textures", (int?)map["index"] ?? -1);

    private Source SourceOf(JsonNode map)
    {
        var texture = TextureOf(map);
        var plain = (int?)texture["source"];
        var webP = (int?)texture.Extension(GltfExtensions.WebP)?["source"];
        foreach (var number in new[] { plain, webP }.OfType<int>().Where(number => !_images.ContainsKey(number)))
        {
            _images[number] = new(_document.ImageDecoder(number));
        }

        return webP is null ? new(plain, null) : new(webP, plain);
    }

    private Image? Decode(Source source)
    {
        try
        {
            if (source.Preferred is { } preferred && _images[preferred].Value is { } image)
            {
                return image;
            }
        }
        catch (Exception error) when (source.Fallback is not null && error is InvalidDataException or ImageException)
        {
            _import.Warn($"a WebP texture gives way to its fallback: {error.Message}");
        }

        return source.Fallback is { } fallback ? _images[fallback].Value : null;
    }

    private SurfaceMap? MapOf(JsonNode? map, bool isColor, float? glossiness)
    {
        if (map is null || SourceOf(map) is not { Preferred: { } number } source || Decode(source) is not { } image)
        {
            return null;
        }

        var given = (int?)TextureOf(map)["sampler"] is { } sampler ? _document.Json.Item("samplers", sampler) : null;
        var hasMipmaps = (int?)given?["minFilter"] is not (Nearest or Linear);
        var key = new TextureKey(image, SamplerOf(given), hasMipmaps, isColor, glossiness);
        if (!_textures.TryGetValue(key, out var texture))
        {
            var pixels = glossiness is { } factor ? RoughnessFrom(image, factor) : image;
            texture = _import.NewTexture(
                isColor ? ModelImport.AsSrgb(pixels) : pixels, key.Sampler, hasMipmaps, $"image {number}");
            _textures[key] = texture;
        }

        var placement = map.Extension(GltfExtensions.TextureTransform);
        var set = (int?)placement?["texCoord"] ?? (int?)map["texCoord"] ?? 0;
        if (set > 1)
        {
            _import.Warn($"a texture uses TEXCOORD_{set}, and only sets 0 and 1 are read. It is drawn with set 0.");
        }

        return new(texture) { UsesSecondCoordinates = set == 1, Transform = TransformOf(placement) };
    }

    private Image RoughnessFrom(Image image, float glossiness)
    {
        _import.Spend(image.Data.Length, "a glossiness map");
        var result = new Image(image.Width, image.Height);
        var from = image.Pixels;
        var to = result.Data.Write<byte>();
        for (var at = 0; at < to.Length; at += 4)
        {
            to[at + 1] = (byte)(255.5f - (glossiness * from[at + 3]));
        }

        return result;
    }

    /// <summary>The numbers of a texture's image, and of the one to use if that cannot be read.</summary>
    private readonly record struct Source(int? Preferred, int? Fallback);

    private readonly record struct TextureKey(
        Image Image, Sampler Sampler, bool HasMipmaps, bool IsColor, float? Glossiness);
}
