using System.Runtime.ExceptionServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Materials;
using SharpGLTF.Schema2;
using AlphaMode = Engine.Graphics.Materials.AlphaMode;
using GltfMaterial = SharpGLTF.Schema2.Material;
using Image = Engine.Graphics.Imaging.Image;
using Material = Engine.Graphics.Rendering.Material;
using Texture = Engine.Graphics.Resources.Texture;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Makes surfaces and textures. Equal ones are made once.</summary>
internal sealed class GltfMaterials
{
    private static readonly string[] _drawnChannels = ["BaseColor", "Diffuse", "MetallicRoughness", "Normal", "Occlusion", "Emissive"];

    private readonly ModelImport _import;
    private readonly Image?[] _images;
    private readonly Dictionary<(int Image, Sampler Sampler, bool HasMipmaps, bool IsColor), Texture> _textures = [];
    private readonly Dictionary<Surface, Material> _materials = [];

    /// <summary>Decodes the images that materials use, on all cores.</summary>
    public GltfMaterials(ModelImport import, GltfDocument document)
    {
        (_import, _images) = (import, new Image?[document.Root.LogicalImages.Count]);
        var used = document.Root.LogicalMaterials.SelectMany(material => _drawnChannels.Select(name => ImageOf(material.FindChannel(name)))).OfType<int>().Distinct().ToArray();
        var done = 0;
        try
        {
            Parallel.ForEach(used, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, image =>
            {
                _images[image] = document.DecodeImage(image);
                import.Report(0.1f + (0.5f * Interlocked.Increment(ref done) / used.Length));
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    public Material MaterialOf(Surface surface) => _materials.GetValueOrDefault(surface) ?? (_materials[surface] = Material.From(surface));

    public Surface SurfaceOf(GltfMaterial? material)
    {
        if (material is null)
        {
            return new() { Factor = Vector4.One, Metallic = 1, Roughness = 1 };
        }

        var (diffuse, finish, glow) = (material.FindChannel("Diffuse"), material.FindChannel("MetallicRoughness"), material.FindChannel("Emissive"));
        var (color, normal, occlusion) = (diffuse ?? material.FindChannel("BaseColor"), material.FindChannel("Normal"), material.FindChannel("Occlusion"));
        var emission = Vector3.Max(glow?.Color.AsVector3() ?? default, default);
        var glowMap = emission == default ? null : MapOf(glow, isColor: true);
        return new()
        {
            Shading = material.Unlit ? Shading.Unlit : Shading.Physical,
            Factor = color?.Color ?? Vector4.One,
            ColorMap = MapOf(color, isColor: true),
            Metallic = diffuse is null ? Fraction(finish, "MetallicFactor") : 0,
            Roughness = diffuse is null ? Fraction(finish, "RoughnessFactor") : 1 - (0.7f * Fraction(material.FindChannel("SpecularGlossiness"), "GlossinessFactor")),
            MetallicRoughnessMap = diffuse is null ? MapOf(finish) : null,
            NormalMap = MapOf(normal),
            NormalScale = normal?.GetFactor("NormalScale") ?? 1,
            OcclusionMap = MapOf(occlusion),
            OcclusionStrength = Fraction(occlusion, "OcclusionStrength"),
            Emissive = emission == default || (glowMap is null && ImageOf(glow) is not null) ? null : Srgb.FromLinear(emission),
            EmissiveMap = glowMap,
            EmissiveStrength = MathF.Max(0, glow?.GetFactor("EmissiveStrength") ?? 1),
            AlphaMode = material.Alpha switch { SharpGLTF.Schema2.AlphaMode.MASK => AlphaMode.Mask, SharpGLTF.Schema2.AlphaMode.BLEND => AlphaMode.Blend, _ => AlphaMode.Opaque },
            AlphaCutoff = MathF.Max(0, material.AlphaCutoff),
            IsDoubleSided = material.DoubleSided,
        };
    }

    private static float Fraction(MaterialChannel? channel, string name) => Math.Clamp(channel?.GetFactor(name) ?? 1, 0, 1);

    private static int? ImageOf(MaterialChannel? channel) => channel?.Texture?.PrimaryImage?.LogicalIndex;

    private static Wrap WrapOf(TextureWrapMode? mode) => mode switch { TextureWrapMode.CLAMP_TO_EDGE => Wrap.Clamp, TextureWrapMode.MIRRORED_REPEAT => Wrap.Mirror, _ => Wrap.Repeat };

    private SurfaceMap? MapOf(MaterialChannel? found, bool isColor = false)
    {
        if (found is not { } channel || ImageOf(channel) is not { } number || _images[number] is not { } image)
        {
            return null;
        }

        var (given, placement) = (channel.TextureSampler, channel.TextureTransform);
        var sampler = new Sampler
        {
            WrapU = WrapOf(given?.WrapS),
            WrapV = WrapOf(given?.WrapT),
            MagFilter = given?.MagFilter == TextureInterpolationFilter.NEAREST ? Filter.Nearest : Filter.Linear,
            MinFilter = given?.MinFilter is TextureMipMapFilter.NEAREST or TextureMipMapFilter.NEAREST_MIPMAP_NEAREST or TextureMipMapFilter.NEAREST_MIPMAP_LINEAR ? Filter.Nearest : Filter.Linear,
            MipFilter = given?.MinFilter is TextureMipMapFilter.NEAREST_MIPMAP_NEAREST or TextureMipMapFilter.LINEAR_MIPMAP_NEAREST ? Filter.Nearest : Filter.Linear,
        };
        var hasMipmaps = given?.MinFilter is not (TextureMipMapFilter.NEAREST or TextureMipMapFilter.LINEAR);
        if (!_textures.TryGetValue((number, sampler, hasMipmaps, isColor), out var texture))
        {
            _textures[(number, sampler, hasMipmaps, isColor)] = texture = _import.Own(new Texture(isColor ? ModelImport.AsSrgb(image) : image, sampler, hasMipmaps), $"image {number}");
        }

        var set = placement?.TextureCoordinateOverride ?? channel.TextureCoordinate;
        if (set > 1)
        {
            _import.Warn($"a texture uses TEXCOORD_{set}, and only sets 0 and 1 are read. It is drawn with set 0.");
        }

        return new(texture)
        {
            UsesSecondCoordinates = set == 1,
            Transform = placement is null ? Matrix3x2.Identity : Matrix3x2.CreateScale(placement.Scale) * Matrix3x2.CreateRotation(-placement.Rotation) * Matrix3x2.CreateTranslation(placement.Offset),
        };
    }
}
