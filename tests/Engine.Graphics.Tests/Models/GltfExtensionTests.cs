using System.Text;
using System.Text.RegularExpressions;
using Engine.Graphics.Materials;
using Engine.Graphics.Models;
using Engine.Graphics.Models.Gltf;
using Engine.Graphics.Tests.Imaging;

namespace Engine.Graphics.Tests.Models;

public sealed class GltfExtensionTests
{
    private static readonly SpawnOptions _everything = new() { IncludesLights = true, IncludesCameras = true };

    /// <summary>A file with lights, cameras, instances, variants and every material extension.</summary>
    internal static GltfWriter Stage() => new GltfWriter()
        .Add("VEC3", [-0.5f, 0, 0, 0.5f, 0.5f, 0])
        .Add("VEC4", [0f, 0, 0, 1, 0, 0, 1, 1])
        .Add("VEC3", [1f, 1, 1, 2, 1, 1])
        .Set("extensionsRequired", "['KHR_lights_punctual', 'EXT_mesh_gpu_instancing', 'KHR_materials_variants']")
        .Set("extensions", """
            { 'KHR_materials_variants': { 'variants': [{ 'name': 'red' }, { 'name': 'glass' }, { 'name': 'unmapped' }] },
              'KHR_lights_punctual': { 'lights': [
                { 'type': 'directional', 'intensity': 3.14159265, 'color': [1, 0.214, 0] },
                { 'type': 'point', 'intensity': 31.4159265 },
                { 'type': 'spot', 'range': 7, 'spot': { 'innerConeAngle': 0.25 } }] } }
            """)
        .Set("cameras", """
            [{ 'name': 'flat', 'type': 'orthographic', 'orthographic': { 'xmag': 1, 'ymag': 1, 'znear': 0, 'zfar': 9 } },
             { 'name': 'deep', 'type': 'perspective', 'perspective': { 'yfov': 1.5707963, 'znear': 0.5 } }]
            """)
        .Set("materials", """
            [{ 'extensions': { 'KHR_materials_unlit': {} } },
             { 'pbrMetallicRoughness': { 'baseColorFactor': [1, 0, 0, 1] }, 'extensions': { 'KHR_materials_unlit': {} } },
             { 'extensions': {
                'KHR_materials_ior': { 'ior': 1.33 },
                'KHR_materials_specular': { 'specularFactor': 0.25, 'specularColorFactor': [1, 0, 1] },
                'KHR_materials_clearcoat': { 'clearcoatFactor': 0.5, 'clearcoatRoughnessFactor': 0.125 },
                'KHR_materials_transmission': { 'transmissionFactor': 0.75 },
                'KHR_materials_volume': { 'thicknessFactor': 2, 'attenuationDistance': 3, 'attenuationColor': [0, 1, 0] } } }]
            """)
        .Set("meshes", $$"""
            [{ 'primitives': [{ {{GltfWriter.Square}} }, 'material': 0, 'extensions': { 'KHR_materials_variants': {
                'mappings': [{ 'material': 1, 'variants': [0] }, { 'material': 2, 'variants': [1] }] } } }] }]
            """)
        .Set("nodes", """
            [{ 'name': 'squares', 'mesh': 0, 'translation': [0, -0.25, 0], 'extensions': {
                'EXT_mesh_gpu_instancing': { 'attributes': { 'TRANSLATION': 4, 'ROTATION': 5, 'SCALE': 6 } } } },
             { 'name': 'sun', 'camera': 0, 'translation': [0, 0, 1], 'extensions': { 'KHR_lights_punctual': { 'light': 0 } } },
             { 'name': 'bulb', 'camera': 1, 'extensions': { 'KHR_lights_punctual': { 'light': 1 } } },
             { 'name': 'torch', 'extensions': { 'KHR_lights_punctual': { 'light': 2 } } }]
            """);

    [Fact]
    public void LightsAndCamerasAreSpawnedOnRequest()
    {
        using var world = new World();
        var model = Stage().Load();
        Assert.Empty(model.Warnings);
        var plain = model.Spawn(world).Find("sun");
        Assert.False(plain.Has<DirectionalLight>() || plain.Children.Any());

        var root = model.Spawn(world, null, _everything with { LightScale = 2 });
        var sun = root.Find("sun").Read<DirectionalLight>();
        Assert.Equal(2, sun.Intensity, 0.001f);
        Assert.Equal(0.5f, sun.Color.G, 0.001f);
        Assert.Equal(20, root.Find("bulb").Read<PointLight>().Intensity, 0.001f);
        Assert.InRange(root.Find("bulb").Read<PointLight>().Range, 100, 200);
        var torch = root.Find("torch").Read<SpotLight>();
        Assert.Equal([7, 0.25f, MathF.PI / 4], [torch.Range, torch.InnerAngle.InRadians, torch.OuterAngle.InRadians]);
        Assert.True(root.Find("flat").IsEnabled);
        Assert.False(root.Find("deep").IsEnabled);
        var projection = root.Find("deep").Read<Camera>().Projection(new(1, 1));
        Assert.Equal(1, projection.M22, 0.001f);
        Assert.Equal(-0.5f, projection.M43);
    }

    [Theory, BothBackends]
    public void InstancesShareADrawAndVariantsSwitch(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var model = Stage().Load();
        var root = model.Spawn(scene.World, null, new() { IncludesCameras = true });

        // The second square is twice as wide, and then stood upright.
        var picture = scene.Draw().Shows(16, 40, Color.White).Shows(48, 10, Color.White).Shows(48, 38, Color.White);
        Assert.Equal(3 * 16 * 16, picture.Count(color => color == Color.White));
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
        Assert.Equal(0.75f, model.Bounds.Max.Y, 0.001f);

        Assert.Equal(["red", "glass", "unmapped"], model.Variants);
        foreach (var (variant, color) in new[]
        {
            ("red", Color.Red),
            ("unmapped", Color.White),
            ("red", Color.Red),
            (null, Color.White),
        })
        {
            model.SetVariant(root, variant);
            scene.Draw().Shows(16, 40, color).Shows(48, 10, color);
        }

        Assert.Throws<KeyNotFoundException>(() => model.SetVariant(root, "blue")).Names("blue", "\"glass\"");
    });

    [Fact]
    public void MaterialExtensionsReachTheSurface()
    {
        var expected = new Surface
        {
            Factor = Vector4.One,
            Metallic = 1,
            Roughness = 1,
            IndexOfRefraction = 1.33f,
            Specular = 0.25f,
            SpecularColor = Srgb.FromLinear(new(1, 0, 1)),
            Clearcoat = 0.5f,
            ClearcoatRoughness = 0.125f,
            Transmission = 0.75f,
            Thickness = 2,
            AttenuationDistance = 3,
            AttenuationColor = Srgb.FromLinear(new(0, 1, 0)),
        };
        Assert.Equal(expected, SurfaceOf(Stage().ToAssets(), 2));
    }

    [Fact]
    public void SpecularGlossinessKeepsItsReflectionsAndItsGlossMap()
    {
        var picture = Fixtures.Solid(new(1, 1, 0, 0.8f)).Encode();
        var assets = new GltfWriter().WithTexture("a.png").Set("materials", """
            [{ 'extensions': { 'KHR_materials_pbrSpecularGlossiness': { 'diffuseFactor': [0, 0, 0, 1],
                'specularFactor': [1, 0.214, 0], 'glossinessFactor': 0.5, 'specularGlossinessTexture': { 'index': 0 } } } }]
            """).ToAssets().With("a.png", picture);
        var surface = SurfaceOf(assets, 0);
        Assert.Equal([0, 0, 1], [surface.IndexOfRefraction, surface.Metallic, surface.Roughness]);
        Assert.Equal(0.5f, surface.SpecularColor.G, 0.001f);
        Assert.Equal(PixelFormat.Srgba8, surface.SpecularColorMap!.Texture.Format);
        Assert.Equal(0.6f, surface.MetallicRoughnessMap!.Texture.Images[0][0].GetPixel(0, 0).G, 0.003f);
    }

    [Theory, InlineData(""), InlineData("'source': 1,")]
    public void AWebPTextureIsPreferredToItsFallback(string fallback)
    {
        var assets = new GltfWriter().WithTexture("")
            .Set("extensionsRequired", "['EXT_texture_webp']")
            .Set("images", "[{ 'uri': 'a.webp' }, { 'uri': 'absent.png' }]")
            .Set("textures", $"[{{ {fallback} 'extensions': {{ 'EXT_texture_webp': {{ 'source': 0 }} }} }}]")
            .ToAssets().With("a.webp", Magick.Encode(Fixtures.Solid(Color.Cyan), "-define webp:lossless=true webp:-"));
        Assert.Empty(assets.Load("m.gltf").Warnings);
        Assert.Equal(Color.Cyan, SurfaceOf(assets, 0).ColorMap!.Texture.Images[0][0].GetPixel(0, 0));
    }

    [Theory]
    [InlineData("KHR_draco_mesh_compression", "@gltf-transform/cli copy")]
    [InlineData("KHR_texture_basisu", "ktxdecompress")]
    [InlineData("EXT_unheard_of", "without that extension")]
    public void RequiredExtensionsAreRefusedWithAWayOut(string extension, string advice) =>
        Assert.Contains(
            advice, new GltfWriter().Set("extensionsRequired", $"['{extension}']").ToAssets().Refusal("m.gltf"));

    [Fact]
    public void ARequiredExtensionThatOnlyRefinesAMaterialIsAWarning()
    {
        var model = new GltfWriter()
            .Set("extensionsRequired", "['KHR_materials_sheen']")
            .Set("materials", "[{ 'extensions': { 'KHR_materials_sheen': { 'sheenColorTexture': { 'index': 9 } } } }]")
            .Load();
        Assert.Contains("KHR_materials_sheen", Assert.Single(model.Warnings));
    }

    [Fact]
    public void Utf16AndIntegersWithFractionsLoad()
    {
        var text = Stage().ToText();
        var expected = Stage().Load().Bounds;
        var withFractions = Regex.Replace(text, @"(?<=[:\[,])(\d+)(?=[,\]}])", "$1.0").Replace("5126.0", "5.126e3");
        Assert.Contains("\"count\":4.0", withFractions);
        Assert.Equal(expected, new MemoryAssets().With("m.gltf", withFractions).Load("m.gltf").Bounds);
        foreach (var encoding in new[]
        {
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
        })
        {
            byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];
            Assert.Equal(expected, new MemoryAssets().With("m.gltf", bytes).Load("m.gltf").Bounds);
        }
    }

    [Fact]
    public void AMinVersionAboveOursIsRefused()
    {
        Assert.Single(new GltfWriter().Set("asset", "{ 'version': '2.7', 'minVersion': '2.0' }").Load().Nodes);
        var newer = new GltfWriter().Set("asset", "{ 'version': '2.1', 'minVersion': '2.1' }");
        Assert.Contains("minVersion asks for glTF '2.1'", newer.ToAssets().Refusal("m.gltf"));
    }

    [Fact]
    public void AnInvisibleObjMaterialIsAWarning()
    {
        var assets = new MemoryAssets().With("m.obj", "mtllib m.mtl\nusemtl gone\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
        Assert.Matches("'gone'.*'d 0'", Assert.Single(assets.With("m.mtl", "newmtl gone\nd 0").Load("m.obj").Warnings));
        Assert.Empty(assets.With("m.mtl", "newmtl gone\nd 0.5").Load("m.obj").Warnings);
    }

    [Theory, BothBackends]
    public void WipedPixelsStayOnTheGpuAndASharedImageOutlastsItsFirstTexture(Backend backend) =>
        Fixtures.WithCamera(backend, scene =>
    {
        const string Unlit = "'extensions': { 'KHR_materials_unlit': {} }";
        var assets = new GltfWriter().WithTexture("a.png")
            .Set("textures", "[{ 'source': 0, 'sampler': 0 }, { 'source': 0 }]")
            .Set(
                "materials",
                $"[{string.Join(',', "01".Select(i => $"{{ 'pbrMetallicRoughness': {{ 'baseColorTexture': {{ 'index': {i} }} }}, {Unlit} }}"))}]")
            .Set(
                "meshes",
                $"[{string.Join(',', "01".Select(i => $"{{ 'primitives': [{{ {GltfWriter.Square} }}, 'material': {i} }}] }}"))}]")
            .Set("nodes", "[{ 'mesh': 0, 'translation': [-0.5, 0, 0] }, { 'name': 'later', 'mesh': 1 }]")
            .ToAssets().With("a.png", Fixtures.Solid(Color.Red).Encode());
        using var model = assets.Load("m.gltf", new() { WipesPixels = true });
        bool[] Wiped() =>
        [
            .. model.Nodes.Select(node =>
                node.Parts[0].Material.Uniforms.GetTexture("uColorMap").Images[0][0].Data.IsWiped),
        ];
        var later = model.Spawn(scene.World).Find("later").SetEnabled(false);
        scene.Draw().Shows(16, 32, Color.Red);
        Assert.Equal([true, false], Wiped());
        later.SetEnabled(true);
        scene.Draw().Shows(16, 32, Color.Red).Shows(Color.Red);
        Assert.Equal([true, true], Wiped());
    });

    private static Surface SurfaceOf(MemoryAssets assets, int material)
    {
        var import = new ModelImport(assets, "m.gltf", "m.gltf", null, null, default);
        return new GltfMaterials(import, new(import, assets.Files["m.gltf"])).SurfaceOf(material);
    }
}
