namespace Benchmarks.Scenes;

/// <summary>What happens to the boxes in each frame.</summary>
internal enum Edit
{
    Nothing,
    MoveAll,
    MoveFew,
    ReplaceFew,
    MoveCamera,
}

/// <summary>
/// The scene that every side draws: small boxes in a tree where node i has parent (i - 1) / 10, all within -1..1.
/// </summary>
internal sealed class BoxField
{
    public const int TargetSize = 256;
    public const float Edge = 0.02f;

    private int[]? _shuffledLeaves;

    public BoxField(int count)
    {
        var random = new Random(1);
        var reach = 0.95f / MathF.Ceiling(MathF.Log10(count));
        Vector3 Next() => new(random.NextSingle(), random.NextSingle(), random.NextSingle());
        Places =
        [
            .. Enumerable.Range(0, count).Select(i => i == 0 ? Vector3.Zero : ((2 * Next()) - Vector3.One) * reach),
        ];
        Colors = [.. Enumerable.Range(0, count).Select(_ => Color.FromVector4(new(Next(), 1)))];
        var box = Shape.Box(Edge, new() { HasNormals = false, HasTexCoords = false });
        Corners = [.. box.VertexBuffers[0].Data.Read<Vector3>()];
        Indices = [.. box.Indices!.Data.Read<ushort>()];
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

    /// <summary>What a frame adds to the position of the leaves that it edits: enough to show.</summary>
    public static Vector3 Hop(int frame) => new Vector3(Edge, Edge / 2, 0) * (frame / 100 % 2 == 0 ? 1 : -1);

    /// <summary>The edge of the camera's view runs through the middle of the field.</summary>
    public static Vector3 CameraPlace(int frame) => Vector3.UnitX + (5 * Drift(frame));

    /// <summary>A different hundredth of the leaves for each of 100 frames, from all over the tree.</summary>
    public ReadOnlySpan<int> FewLeaves(int frame)
    {
        if (_shuffledLeaves is null)
        {
            _shuffledLeaves = [.. Enumerable.Range(FirstLeaf, Count - FirstLeaf)];
            new Random(2).Shuffle(_shuffledLeaves);
        }

        var each = _shuffledLeaves.Length / 100;
        return _shuffledLeaves.AsSpan(frame % 100 * each, each);
    }

    /// <summary>Local positions that show, to a camera at the origin, what frames 1 to this one should leave.</summary>
    public Vector3[] PlacesAfter(Edit edit, int frames)
    {
        Vector3[] places = [.. Places];
        if (edit == Edit.MoveCamera)
        {
            places[0] -= CameraPlace(frames);
        }

        for (var frame = 1; frame <= frames && edit is Edit.MoveFew or Edit.ReplaceFew; frame++)
        {
            foreach (var leaf in FewLeaves(frame))
            {
                places[leaf] = Places[leaf] + Hop(frame);
            }
        }

        return places;
    }
}
