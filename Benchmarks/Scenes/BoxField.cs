namespace Benchmarks.Scenes;

/// <summary>The scene that every side draws: small boxes in a tree where node i has parent (i - 1) / 10, all within -1..1.</summary>
internal sealed class BoxField
{
    public const int TargetSize = 256;
    public const float Edge = 0.02f;

    public BoxField(int count)
    {
        var random = new Random(1);
        var reach = 0.95f / MathF.Ceiling(MathF.Log10(count));
        Vector3 Next() => new(random.NextSingle(), random.NextSingle(), random.NextSingle());
        Places = [.. Enumerable.Range(0, count).Select(i => i == 0 ? Vector3.Zero : ((2 * Next()) - Vector3.One) * reach)];
        Colors = [.. Enumerable.Range(0, count).Select(_ => Color.FromVector4(new(Next(), 1)))];
        var box = Shape.Box(Edge, new() { HasNormals = false, HasTexCoords = false });
        (Corners, Indices) = ([.. box.VertexBuffers[0].Data.Read<Vector3>()], [.. box.Indices!.Data.Read<ushort>()]);
    }

    /// <summary>With clip depth 0..1.</summary>
    public static Matrix4x4 Projection => Matrix4x4.CreateOrthographic(2, 2, -2, 2);

    public int Count => Places.Length;

    public int FirstLeaf => ParentOf(Count - 1) + 1;

    public Vector3[] Places { get; }

    public Color[] Colors { get; }

    public Vector3[] Corners { get; }

    public ushort[] Indices { get; }

    public static int ParentOf(int node) => (node - 1) / 10;

    /// <summary>What a frame adds to every local position.</summary>
    public static Vector3 Drift(int frame) => new Vector3(1, 0.5f, 0.25f) * (frame % 16) * 0.0003f;
}
