using System.Runtime.InteropServices;
using Engine.Graphics.Models;
using Engine.Graphics.Models.Gltf;

namespace Engine.Graphics.Tests.Models;

/// <summary>
/// With <c>-cf</c>, gltfpack writes each view both compressed and plain, which gives the right answer.
/// </summary>
public sealed class MeshoptTests
{
    private const int Side = 40;

    private static readonly Lazy<MemoryAssets> _packed = new(() => Pack("-cf"));

    [Fact]
    public void EveryViewDecodesToWhatGltfpackCompressed()
    {
        var assets = _packed.Value;
        var json = GltfContainer.Open(assets.Files["out.gltf"]).Json;
        var decoded = Document(assets).Root.LogicalBufferViews;
        var modes = new HashSet<string?>();
        foreach (var (i, view) in json.Objects("bufferViews").Index())
        {
            var mode = (string?)view.Extension(GltfExtensions.Meshopt)?["mode"];
            var plain = assets.Files["out.fallback.bin"].AsSpan((int)view["byteOffset"]!, (int)view["byteLength"]!);
            modes.Add(mode);
            if (mode == "TRIANGLES")
            {
                Assert.Equal(Triangles(plain), Triangles(decoded[i].Content));
            }
            else if (mode is not null)
            {
                Assert.Equal(plain, decoded[i].Content.AsSpan());
            }
        }

        Assert.Superset(new HashSet<string?> { "ATTRIBUTES", "TRIANGLES", "INDICES" }, modes);
    }

    [Theory, InlineData("8"), InlineData("14")]
    public void FiltersGiveTheNormalsAndKeyframesOfThePlainFile(string normalBits)
    {
        var filtered = Pack("-cc", "-vn", normalBits);
        var text = System.Text.Encoding.UTF8.GetString(filtered.Files["out.gltf"]);
        Assert.All(["OCTAHEDRAL", "QUATERNION", "EXPONENTIAL"], filter => Assert.Contains(filter, text));

        var root = Document(filtered).Root;
        var sheet = root.LogicalMeshes.SelectMany(mesh => mesh.Primitives).First(
            part => part.GetVertexAccessor("NORMAL") is not null);
        var places = sheet.GetVertexAccessor("POSITION").AsVector3Array();
        var normals = sheet.GetVertexAccessor("NORMAL").AsVector3Array();
        var step = places.Max(place => place.X) / (Side - 1);
        for (var i = 0; i < places.Count; i++)
        {
            var expected = NormalAt((int)MathF.Round(places[i].X / step), (int)MathF.Round(places[i].Y / step));
            Assert.InRange(Vector3.Distance(expected, normals[i]), 0, normalBits == "8" ? 0.03f : 0.001f);
        }

        using var world = new World();
        var spawned = filtered.Load("out.gltf").Spawn(world);
        for (var key = 0; key < 5; key++)
        {
            spawned.Read<Animator>().Play("turn", loop: false).Time = key;
            world.Animate(0);
            var pose = spawned.Find("sheet").Read<Transform>();
            Assert.Equal(1, MathF.Abs(Quaternion.Dot(RotationAt(key), pose.Rotation)), 0.0001f);
            Assert.InRange(Vector3.Distance(new(key, -3 * key, 0.25f), pose.Position), 0, 0.001f);
        }
    }

    [Fact, Fuzzed]
    public void MutatedStreamsLoadOrAreRefused()
    {
        var random = new Random(3);
        var refused = 0;
        for (var run = 0; run < Fuzzing.Runs(150); run++)
        {
            var bytes = _packed.Value.Files["out.bin"].ToArray();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var assets = new MemoryAssets().With("out.gltf", _packed.Value.Files["out.gltf"]).With("out.bin", bytes);
            var error = Record.Exception(() => Document(assets));
            Assert.True(error is null or InvalidDataException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Fuzzing.Runs(149));
    }

    [Fact]
    public void AViewCannotClaimMoreThanItsBytesCouldHold()
    {
        var writer = new GltfWriter().Set("bufferViews", """
            [{ 'buffer': 0, 'byteLength': 4, 'extensions': { 'EXT_meshopt_compression':
                { 'buffer': 0, 'byteLength': 40, 'byteStride': 256, 'count': 4000000, 'mode': 'ATTRIBUTES' } } }]
            """);
        Assert.Contains("view 0 cannot hold 4000000 elements", writer.ToAssets().Refusal("m.gltf"));
    }

    private static GltfDocument Document(MemoryAssets assets) =>
        new(new(assets, "out.gltf", "out.gltf", null, null, default), assets.Files["out.gltf"]);

    /// <summary>The encoder may start a triangle at any corner.</summary>
    private static List<(int, int, int)> Triangles(ReadOnlySpan<byte> indices) =>
    [
        .. MemoryMarshal.Cast<byte, ushort>(indices).ToArray().Chunk(3).Select(corners =>
        {
            var first = Array.IndexOf(corners, corners.Min());
            return ((int)corners[first], (int)corners[(first + 1) % 3], (int)corners[(first + 2) % 3]);
        }),
    ];

    private static Vector3 NormalAt(int x, int y) =>
        new(MathF.Cos(x * 0.3f) * MathF.Sin(y * 0.1f), MathF.Sin(x * 0.3f) * MathF.Sin(y * 0.1f), MathF.Cos(y * 0.1f));

    private static Quaternion RotationAt(int key) =>
        Quaternion.CreateFromYawPitchRoll(1.3f * key, 0.9f * key, -0.8f * key);

    /// <summary>A sheet, with stray triangles and lines across it, that turns and moves.</summary>
    private static byte[] Source()
    {
        var random = new Random(5);
        var points = Enumerable.Range(0, Side * Side).Select(i => (X: i % Side, Y: i / Side)).ToArray();
        var quads = Enumerable.Range(0, Side * (Side - 1)).Where(i => i % Side < Side - 1);
        var sheet = quads.SelectMany(i => new[] { i, i + 1, i + Side, i + 1, i + Side + 1, i + Side });
        var strays = Enumerable.Range(0, 900).Select(_ => random.Next(points.Length)).ToArray();
        var keys = Enumerable.Range(0, 5).ToArray();
        return new GltfWriter()
            .Add<float>("VEC3", [.. points.SelectMany(point => new[] { point.X, point.Y, random.NextSingle() })])
            .Add<float>(
                "VEC3",
                [.. MemoryMarshal.Cast<Vector3, float>([.. points.Select(point => NormalAt(point.X, point.Y))])])
            .Add<ushort>("SCALAR", [.. sheet.Concat(strays).Select(index => (ushort)index)])
            .Add<ushort>("SCALAR", [.. strays.Select(index => (ushort)index)])
            .Add<float>("SCALAR", [.. keys.Select(key => (float)key)])
            .Add<float>("VEC4", [.. MemoryMarshal.Cast<Quaternion, float>([.. keys.Select(RotationAt)])])
            .Add<float>("VEC3", [.. keys.SelectMany(key => new[] { key, -3 * key, 0.25f })])
            .Set("meshes", """
                [{ 'primitives': [{ 'indices': 6, 'attributes': { 'POSITION': 4, 'NORMAL': 5 } },
                    { 'indices': 7, 'mode': 1, 'attributes': { 'POSITION': 4 } }] }]
                """)
            .Set("nodes", "[{ 'name': 'sheet', 'mesh': 0 }]")
            .Set("scenes", "[{ 'nodes': [0] }]")
            .Set("animations", """
                [{ 'name': 'turn', 'samplers': [{ 'input': 8, 'output': 9 }, { 'input': 8, 'output': 10 }], 'channels': [
                    { 'sampler': 0, 'target': { 'node': 0, 'path': 'rotation' } },
                    { 'sampler': 1, 'target': { 'node': 0, 'path': 'translation' } }] }]
                """)
            .ToGlb();
    }

    private static MemoryAssets Pack(params string[] options)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["in.glb"], Source());
        Tool.Run("gltfpack", ["-i", folder["in.glb"], "-o", folder["out.gltf"], "-kn", .. options]);
        var assets = new MemoryAssets();
        foreach (var path in Directory.GetFiles(folder.Root))
        {
            assets.With(Path.GetFileName(path), File.ReadAllBytes(path));
        }

        return assets;
    }
}
