using System.Text.Json.Nodes;
using Engine.Core.Data;
using Engine.Graphics.Models;
using Engine.Graphics.Tests.Materials;

namespace Engine.Graphics.Tests.Models;

public sealed class GltfLoadingTests
{
    private static readonly byte[] _png = Stage.Row(Color.Red).Encode();

    [Fact]
    public void UrisAreDecodedAndATextureCanBeOfAnyFormatThatTheEngineReads()
    {
        using var folder = new TempFolder();
        var writer = new GltfWriter().WithTexture("caf%C3%A9%20%E6%9C%A8/my%20skin+1.tga");
        Directory.CreateDirectory(folder["café 木"]);
        File.WriteAllBytes(
            folder["café 木/my skin+1.tga"], [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 255, 0, 0]);
        File.WriteAllBytes(folder["the data.bin"], writer.Buffer);
        File.WriteAllText(folder["模型.gltf"], writer.ToText("the%20data.bin"), new System.Text.UTF8Encoding(true));
        var model = Model.Load(folder["模型.gltf"]);
        Assert.Equal(
            Color.Blue, model.Nodes[0].Parts[0].Material.Uniforms.GetTexture("uColorMap").Images[0][0].GetPixel(0, 0));
        Assert.Equal(("模型", Bounds.Around(default, new(0.5f, 0.5f, 0))), (model.Name, model.Bounds));
    }

    [Fact]
    public void ABadTextureIsNamedWithItsFormatOrLeftOutOnRequest()
    {
        var assets = new GltfWriter().WithTexture("my%20skin.png").ToAssets();
        Assert.Contains("'my skin.png' is missing", assets.Refusal("m.gltf"));
        Assert.Contains("the file is named 'My Skin.png'", assets.With("My Skin.png", _png).Refusal("m.gltf"));
        Assert.Matches(
            "my skin.png.*AVIF", assets.With("my skin.png", "\0\0\0\u001Cftypavif and more").Refusal("m.gltf"));
        Assert.Contains(
            "my skin.png", Assert.Single(assets.Load("m.gltf", new() { SkipsBadTextures = true }).Warnings));
    }

    [Fact]
    public void AnUnsupportedExtensionIsNamed()
    {
        var writer = new GltfWriter().Set("extensionsUsed", "['KHR_materials_unlit', 'KHR_draco_mesh_compression']");
        Assert.Contains("KHR_draco_mesh_compression", Assert.Single(writer.Load().Warnings));
        Assert.Contains(
            "requires 'KHR_draco_mesh_compression'",
            writer.Set("extensionsRequired", "['KHR_draco_mesh_compression']").ToAssets().Refusal("m.gltf"));
    }

    [Fact]
    public void OptionalExtensionsFallBackOnTheCoreFormat()
    {
        var model = new GltfWriter().WithTexture("a.png").Add("SCALAR", [0f])
            .Set(
                "extensionsUsed",
                "['KHR_materials_pbrSpecularGlossiness', 'KHR_animation_pointer', 'EXT_texture_webp']")
            .Set("images", "[{ 'uri': 'absent.webp' }, { 'uri': 'a.png' }]")
            .Set("textures", "[{ 'source': 1, 'extensions': { 'EXT_texture_webp': { 'source': 0 } } }]")
            .Set(
                "materials",
                "[{ 'extensions': { 'KHR_materials_pbrSpecularGlossiness': { 'diffuseFactor': " +
                "[0, 1, 0, 1], 'diffuseTexture': { 'index': 0 }, 'glossinessFactor': 0 } } }]")
            .Set(
                "animations",
                "[{ 'samplers': [{ 'input': 4, 'output': 4 }], 'channels': [{ 'sampler': 0, 'target': { 'path': " +
                "'pointer', 'extensions': { 'KHR_animation_pointer': { 'pointer': " +
                "'/materials/0/alphaCutoff' } } } }] }]")
            .ToAssets().With("a.png", _png).Load("m.gltf");
        var uniforms = model.Nodes[0].Parts[0].Material.Uniforms;
        Assert.Equal(
            (new(0, 1, 0, 1), 0, 1),
            (uniforms.Get<Vector4>("uColorFactor"), uniforms.Get<float>("uMetallic"),
                uniforms.Get<float>("uRoughness")));
        Assert.Equal(
            (2, true, 0), (model.Warnings.Count, uniforms.Contains("uColorMap"), model.Animations[0].Tracks.Length));
    }

    [Fact]
    public void NoFileOutsideTheRootIsReadUnlessTheGameWidensIt()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["models"]);
        File.WriteAllBytes(folder["outside.png"], _png);
        string[] links = OperatingSystem.IsWindows()
            ? []
            : [File.CreateSymbolicLink(folder["models/link.png"], "../outside.png").Name];
        foreach (var uri in (string[])[
            new Uri(folder["outside.png"]).AbsolutePath,
            new Uri(folder["outside.png"]).AbsoluteUri,
            "%2E%2E%5Coutside.png",
            .. links,
            "../outside.png",
        ])
        {
            File.WriteAllText(folder["models/m.gltf"], new GltfWriter().WithTexture(uri).ToText());
            Assert.Contains(
                "lies outside", Assert.Throws<ModelException>(() => Model.Load(folder["models/m.gltf"])).Message);
        }

        Assert.True(
            Model.Load(AssetSource.Folder(folder.Root), "models/m.gltf").Nodes[0].Parts[0].Material.Uniforms
                .Contains("uColorMap"));
    }

    [Theory]
    [InlineData("nodes", "[{ 'children': [1] }, { 'children': [0] }]", "loop")]
    [InlineData("nodes", "[{ 'children': [2] }, { 'children': [2] }, {}]", "child of both")]
    [InlineData("nodes", "[{ 'children': [7] }]", "node 7")]
    [InlineData("nodes", "[{ 'mesh': 5 }]", "not valid glTF")]
    [InlineData("asset", "{ 'version': '1.0' }", "only 2.0")]
    [InlineData("accessors", "[{ 'bufferView': 0, 'type': 'VEC3', 'componentType': 5126, 'count': 400 }]", "run past")]
    [InlineData("accessors", "[{ 'type': 'VEC3', 'componentType': 5126, 'count': 2000000000 }]", "2 GiB")]
    public void ADamagedFileIsRefusedWithTheCause(string part, string json, string cause) => Assert.Contains(
        cause,
        new GltfWriter()
            .Set("meshes", "[{ 'primitives': [{ 'attributes': { 'POSITION': 0 } }] }]")
            .Set(part, json)
            .ToAssets()
            .Refusal("m.gltf"));

    [Fact]
    public void EveryTruncationOfAGlbIsRefused()
    {
        var glb = new GltfWriter().ToGlb();
        Assert.Single(new MemoryAssets().With("m.dat", glb).Load("m.dat").Nodes);
        for (var length = 0; length < glb.Length; length += length < 32 ? 1 : 23)
        {
            Assert.Matches("truncated|empty", new MemoryAssets().With("m.glb", glb[..length]).Refusal("m.glb"));
        }
    }

    [Fact]
    public void EachLimitIsNamedWhenItIsPassed()
    {
        var assets = new GltfWriter().Set("nodes", "[{ 'mesh': 0 }, {}, {}]").ToAssets();
        Assert.Contains("MaxFileBytes", assets.Refusal("m.gltf", new() { MaxFileBytes = 100 }));
        Assert.Contains("MaxDecodedBytes", assets.Refusal("m.gltf", new() { MaxDecodedBytes = 100 }));
        Assert.Contains("MaxEntities", assets.Refusal("m.gltf", new() { MaxEntities = 3 }));
        Assert.Equal(3, assets.Load("m.gltf", new() { MaxEntities = 4 }).Nodes.Length);
    }

    [Fact]
    public void AVeryDeepTreeLoadsAndSpawns()
    {
        var chain = string.Concat(
            Enumerable.Range(1, 19_999).Select(child => $"{{ 'children': [{child}], 'translation': [1, 0, 0] }}, "));
        using var world = new World();
        var root = new GltfWriter().Set("nodes", $"[{chain} {{ 'name': 'tip', 'mesh': 0 }}]").Load().Spawn(world);
        Assert.Equal(19_999, root.Find("tip").WorldPosition.X);
    }

    [Fact]
    public async Task LoadingRunsOffTheThreadWithRisingProgressAndCanBeCancelled()
    {
        var assets = new GltfWriter().WithTexture("a.png").ToAssets().With("a.png", _png);
        var steps = new List<(float Fraction, int Thread)>();
        Task<Model>? loading = null;
        var caller = new Thread(() => loading = Model.LoadAsync(
            assets,
            "m.gltf",
            progress: new Relay(fraction => steps.Add((fraction, Environment.CurrentManagedThreadId)))));
        caller.Start();
        caller.Join();
        Assert.Single((await loading!).Nodes);
        Assert.True(
            steps is [(0, _), _, _, .., (1, _)] &&
            steps.SequenceEqual(steps.Order()) &&
            steps.All(step => step.Thread != caller.ManagedThreadId));

        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Model.LoadAsync(assets, "m.gltf", progress: new Relay(_ => stop.Cancel()), cancellation: stop.Token));
    }

    [Fact, Fuzzed]
    public void MutatedFilesLoadAndPlayOrAreRefused()
    {
        var random = new Random(7);
        var loaded = 0;
        string[] values = ["-1", "0", "1", "2", "5", "9", "70000", "1e30", "0.5", "null", "\"x\"", "[]", "{}"];
        static IEnumerable<JsonNode> All(JsonNode? node) =>
            node is null
                ? []
                : (node is JsonObject map ? map.Select(pair => pair.Value) : node as JsonArray ?? [])
                    .SelectMany(All)
                    .Append(node);
        for (var run = 0; run < Fuzzing.Runs(600); run++)
        {
            var writer = run % 3 == 0 ? GltfExtensionTests.Stage() : AnimationTests.Puppet();
            var nodes = All(writer.Json).SkipLast(1).ToArray();
            var victim = nodes[random.Next(nodes.Length)];
            var value = JsonNode.Parse(values[random.Next(values.Length)]);
            _ = victim.Parent is JsonArray list
                ? list[victim.GetElementIndex()] = value
                : victim.Parent![victim.GetPropertyName()] = value;
            try
            {
                using var world = new World();
                var model = writer.Load();
                var root = model.Spawn(world, null, new() { IncludesLights = true, IncludesCameras = true });
                model.Variants.ToList().ForEach(variant => model.SetVariant(root, variant));
                model.Animations.ToList().ForEach(clip => root.Read<Animator>().PlayAlso(clip));
                world.Animate(0.3f);
                Engine.Graphics.Rendering.Scene.Of(world).Update();
                loaded++;
            }
            catch (ModelException)
            {
            }
        }

        Assert.InRange(loaded, Fuzzing.Runs(50), Fuzzing.Runs(550));
    }

    private sealed class Relay(Action<float> report) : IProgress<float>
    {
        public void Report(float value) => report(value);
    }
}
