using System.Globalization;
using System.Text;
using Engine.Graphics.Materials;
using Engine.Graphics.Models;
using Engine.Graphics.Tests.Materials;

namespace Engine.Graphics.Tests.Models;

public sealed class ObjTests
{
    private const string Geometry =
        "v 0 0 0\nv 1.5 0 0\nv 1.5 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 0.5\nvt 0 1\nvn 0 0 1\n";
    private const string Face = "f 1/1/1 2/2/1 3/3/1 4/4/1";
    private const string Obj = $"mtllib my lib.mtl\n{Geometry}g lid\nusemtl Paint #2\n{Face}\n";
    private const string Mtl = "newmtl Paint #2\nKd 1 0.5 0.25\nKs 1 1 1\nNs 30.5\nd 0.5\nmap_Kd maps/old wood.png\n";

    private static readonly byte[] _png = Stage.Row(Color.Red, Color.Blue).Encode();

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", " \t\n\n  # note\n\t")]
    [InlineData(" 0", "\t \t0")]
    [InlineData(".5", ",5")]
    [InlineData("1.5", "+15E-1")]
    [InlineData(Face, "f -4/-4/-1 -3/-3/-1 -2/-2/-1 -1/-1/-1 # last")]
    [InlineData(Face, "f 1/1/1 2/2/1 \\\n 3/3/1 4/4/1\0\0\u001A")]
    [InlineData(Face, "f 1/1 2/2/ 3/3/0 4/4")]
    [InlineData("vn 0 0 1", "vn -1.#IND00 nan 0")]
    [InlineData("vn 0 0 1", "vn 0 0 0")]
    [InlineData("vn 0 0 1", "s 1")]
    [InlineData("v 0 1 0", "v 0 1 0 1.0")]
    [InlineData("maps/old wood.png", @".\maps\old wood.png")]
    [InlineData("maps/old wood.png", @"C:\Users\Ann\maps\OLD WOOD.PNG")]
    [InlineData("maps/old wood.png", "-bm 1 -s 1 1 1 -blendu on \"maps/old wood.png\"")]
    [InlineData("my lib.mtl", @".\My Lib.mtl")]
    [InlineData("d 0.5", "Tr 0.5")]
    [InlineData("map_Kd", "MAP_KD")]
    public void AQuirkLoadsTheSameAsTheCleanFile(string clean, string quirk)
    {
        Assert.Contains(clean, Obj + Mtl);
        Assert.Equal(
            Describe(Assets()),
            Describe(
                Assets(
                    Obj.Replace(clean, quirk, StringComparison.Ordinal),
                    Mtl.Replace(clean, quirk, StringComparison.Ordinal))));
    }

    [Fact]
    public void EncodingsAndTheLocaleChangeNothing()
    {
        var clean = Describe(Assets());
        foreach (var encoding in new Encoding[]
        {
            new UTF8Encoding(true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.Latin1,
        })
        {
            byte[] Encode(string text) =>
                [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("Paint", "Bébé", StringComparison.Ordinal))];
            Assert.Equal(clean, Describe(Assets().With("m.obj", Encode(Obj)).With("my lib.mtl", Encode(Mtl))));
        }

        var before = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat.NumberDecimalSeparator = ",";
        odd.NumberFormat.NumberGroupSeparator = ".";
        odd.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = odd;
        var local = Describe(Assets(Obj.Replace("f 1/", "f -4/", StringComparison.Ordinal)));
        CultureInfo.CurrentCulture = before;
        Assert.Equal(clean, local);
    }

    [Fact]
    public void ConcavePolygonsAreCoveredExactly()
    {
        // Stars at any slant, and a square whose hole is joined to it by a seam. Overlap or a wrong winding would add
        // area.
        var random = new Random(3);
        var shapes = Enumerable.Range(4, 60).Select(count =>
            Enumerable.Range(0, count)
                .Select(i => Vector2.Transform(
                    new(0.2f + random.NextSingle(), 0), Matrix3x2.CreateRotation(i * MathF.Tau / count)))
                .ToArray());
        foreach (var flat in shapes.Append(
        [
            new(0, 0), new(1, 1), new(1, 2), new(2, 2), new(2, 1), new(1, 1), new(0, 0), new(1.5f, 0), new(3, 0),
            new(3, 3), new(3, 3), new(0, 3),
        ]))
        {
            var slant = Quaternion.CreateFromYawPitchRoll(random.NextSingle() * 6, random.NextSingle() * 6, 0);
            var text = string.Concat(
                flat.Select(point => Vector3.Transform(new Vector3(point, 0), slant))
                    .Select(p => FormattableString.Invariant($"v {p.X} {p.Y} {p.Z}\n")));
            var shape =
                Assets(
                    $"{text}f {string.Join(' ', Enumerable.Range(1, flat.Length))}").Load("m.obj").Nodes[0].Parts[0].Shape;
            var points = Read(shape, "aVertex");
            Assert.Equal(
                flat.Select((point, i) => Vector2.Cross(point, flat[(i + 1) % flat.Length])).Sum(),
                shape.ListTriangles().Sum(t =>
                    Vector3.Cross(points[t.B] - points[t.A], points[t.C] - points[t.A]).Length()),
                1e-3f);
        }
    }

    [Theory]
    [InlineData("s off", 6, 0)]
    [InlineData("s 1", 4, 2)]
    public void MissingNormalsFollowTheSmoothingGroups(string smoothing, int vertices, int rounded)
    {
        var normals = Read(
            Assets(
                $"v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n{smoothing}\nf 1 2 3\nf 1 3 4").Load("m.obj").Nodes[0].Parts[0].Shape,
            "aNormal");
        Assert.Equal(
            (vertices, rounded),
            (normals.Length,
                normals.Count(normal => Vector3.Distance(normal, Vector3.Normalize(new(1, 0, 1))) < 1e-4f)));
    }

    [Theory]
    [InlineData(Face, "f 1 2 9", "line 13: there is no 'v' number 9")]
    [InlineData(Face, "f 1 2 -9", "line 13: index -9")]
    [InlineData(Face, "f 1/7 2 3", "no 'vt' number 7")]
    [InlineData(Face, "f 1 2 x", "'x' is not an index")]
    [InlineData("v 0 1 0", "v 0 nan 0", "line 5: 'v' needs three numbers")]
    [InlineData("old wood", "new wood", "'maps/new wood.png' is missing")]
    [InlineData("maps/old wood.png", "../secret.png", "lies outside")]
    [InlineData(Obj, "<html></html>", "not an OBJ")]
    public void ADamagedFileIsRefusedWithTheLine(string clean, string damaged, string cause) =>
        Assert.Contains(
            cause,
            Assets(
                Obj.Replace(clean, damaged, StringComparison.Ordinal),
                Mtl.Replace(clean, damaged, StringComparison.Ordinal))
                .Refusal("m.obj"));

    [Fact]
    public void AMissingLibraryOrMaterialIsAWarning()
    {
        Assert.Contains(
            "'my lib.mtl' is missing", Assert.Single(new MemoryAssets().With("m.obj", Obj).Load("m.obj").Warnings));
        Assert.Contains("'Paint #2'", Assert.Single(Assets(mtl: "newmtl other").Load("m.obj").Warnings));
    }

    [Theory, BothBackends]
    public void TexturesAreUprightAndAnOpacityMapCutsHoles(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        scene.World.Create(new AmbientLight(Color.White, 1));
        Assets(
            "mtllib my lib.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf " +
            "1/1 2/2 3/3 4/4",
            "newmtl a\nKd 0.5 1 1\nmap_Kd -clamp on c.png\nmap_d a.png")
            .With(
                "c.png", Stage.Row(Color.Red, Color.Blue).RotateClockwise().Resize(2, 2, ResizeFilter.Nearest).Encode())
            .With("a.png", Stage.Row(Color.White, Color.Black).Encode())
            .Load("m.obj").Spawn(scene.World);
        scene.Draw().Shows(8, 8, new(0.5f, 0, 0)).Shows(8, 56, Color.Blue).Shows(56, 8, Color.Black);
    });

    [Fact]
    public void HeightMapsBecomeSlopesAndFinishMapsArePacked()
    {
        var uniforms = Assets(mtl: "newmtl Paint #2\nbump -bm 2 h.png\nmap_Pr h.png\nmap_Pm maps/old wood.png")
            .With(
                "h.png", Stage.Row(
                    Color.Black, Color.Gray, Color.White).Encode()).Load("m.obj").Nodes[0].Parts[0].Material.Uniforms;
        uniforms.GetTexture("uNormalMap").Images[0][0].Shows(1, 0, new(0.053f, 0.5f, 0.724f));
        uniforms.GetTexture("uMetallicRoughnessMap").Images[0][0].Shows(0, 0, new(1, 0, 1)).Shows(2, 0, new(1, 1, 0));
        Assert.Equal(2, uniforms.Get<float>("uNormalScale"));
    }

    [Fact, Fuzzed]
    public void MutatedFilesLoadSoundlyOrAreRefused()
    {
        var random = new Random(11);
        var loaded = 0;
        string[] pieces =
        [
            " ", "\n", "/", "\\\n", "-", "#", "0", "7", "1e38", "-1e14", "nan", "2147483648", "-2147483648", "\0", "..",
            ",", "\ud800", "-s ", "-o 1e38 ", "f 1 3 2 4 1 3\n", "\nl ", "\np ", "\nv ", "\nKe ", "\nbump ",
        ];
        string Mutate(string text)
        {
            for (var edits = random.Next(3); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                text = text.Remove(at, Math.Min(random.Next(4), text.Length - at))
                    .Insert(
                        at, random.Next(4) == 0 ? text[random.Next(at + 1)..at] : pieces[random.Next(pieces.Length)]);
            }

            return text;
        }

        for (var run = 0; run < Fuzzing.Runs(4000); run++)
        {
            try
            {
                var model = Assets(
                    Mutate($"{Obj}s 1\nv 1 0.2 0 1 0 0\nf 1 2 3 5 4\nl 1 2\n"),
                    Mutate($"{Mtl}Ke 1 1 1\nPr 0.5\nmap_d -o 0.5 maps/old wood.png\n"))
                    .Load("m.obj");
                Assert.True(float.IsFinite(model.Bounds.Size.LengthSquared()));
                Assert.All(
                    model.Nodes.SelectMany(node => node.Parts).SelectMany(part => Read(part.Shape, "aNormal")),
                    normal => Assert.Equal(1, normal.Length(), 1e-3f));
                loaded++;
            }
            catch (ModelException)
            {
            }
        }

        Assert.InRange(loaded, Fuzzing.Runs(1000), Fuzzing.Runs(3500));
    }

    private static MemoryAssets Assets(string obj = Obj, string mtl = Mtl) =>
        new MemoryAssets().With("m.obj", obj).With("my lib.mtl", mtl).With("maps/old wood.png", _png);

    private static Vector3[] Read(Shape shape, string attribute) => shape.Find(attribute) is var (buffer, field)
        ?
        [
            .. Enumerable.Range(0, buffer.Count)
                .Select(vertex => buffer.ReadVector(buffer.Data.Read<byte>(), vertex, field)),
        ]
        : [];

    /// <summary>All that was loaded, as text.</summary>
    private static string Describe(MemoryAssets assets)
    {
        var model = assets.Load("m.obj");
        var (shape, material, _) = Assert.Single(Assert.Single(model.Nodes).Parts);
        Assert.Empty(model.Warnings);
        return string.Join(' ', [
            model.Nodes[0].Name,
            material.Program.Label,
            Convert.ToHexString(shape.Buffers[0].Data.Read<byte>()),
            Convert.ToHexString(shape.Indices!.Data.Read<byte>()),
            Convert.ToHexString(material.Uniforms.GetTexture("uColorMap").Images[0][0].Pixels),
            .. material.Uniforms.Entries.Select(entry =>
                Convert.ToHexString(System.Runtime.InteropServices.MemoryMarshal.AsBytes(entry.Rows)))]);
    }
}
