namespace Engine.Graphics.Materials.Lamps;

/// <summary>A sphere in view space.</summary>
internal readonly record struct Sphere(Vector3 Center, float Radius);

/// <summary>The clusters of one slice that a sphere may touch. The last column and row are included.</summary>
internal readonly record struct TileRange(int Left, int Top, int Right, int Bottom);

/// <summary>
/// Cuts a view into clusters: tiles across the picture, and slices in depth. The slices span only the depths that have
/// lamps and grow with distance. Clusters at the edges of the grid reach out without end.
/// </summary>
internal sealed class ClusterGrid
{
    private Vector4 _across;
    private Vector4 _down;
    private Vector2 _divisor;
    private float _firstDepth;
    private float _depthUnit;
    private float _slicesPerDoubling;
    private readonly float[] _sliceStarts = new float[65];

    public int Columns { get; private set; }

    public int Rows { get; private set; }

    public int Slices { get; private set; }

    public int Count => Columns * Rows * Slices;

    /// <summary>What <c>lighting_cluster</c> reads as <c>uLightGrid</c>.</summary>
    public Matrix4x4 Uniform => Matrix4x4.Create(
        _across,
        _down,
        new(_divisor, Columns, Rows),
        new(-1 / _depthUnit, 1 - (_firstDepth / _depthUnit), _slicesPerDoubling, Slices));

    /// <summary>How many tiles lie across the view, for a number of lamps.</summary>
    public static int ColumnsFor(int lamps) => lamps switch
    {
        0 => 1,
        <= 32 => 16,
        _ => 32,
    };

    public void Fit(in Matrix4x4 projection, ReadOnlySpan<Sphere> lamps, int columns)
    {
        // Tiles need a projection that divides by depth alone, as all usual ones do.
        var hasTiles = projection is { M14: 0, M24: 0 };
        Columns = hasTiles ? columns : 1;
        Rows = Math.Max(1, Columns * 3 / 4);
        Slices = columns;
        var rows = Matrix4x4.Transpose(projection);
        _across = (rows.X + rows.W) * (Columns / 2f);
        _down = (rows.Y + rows.W) * (Rows / 2f);
        _divisor = new(projection.M34, projection.M44);
        FitSlices(lamps, isPerspective: projection.M34 != 0);
    }

    public int SliceAt(float depth)
    {
        var slice = MathF.Log2(MathF.Max(1 + ((depth - _firstDepth) / _depthUnit), 1)) * _slicesPerDoubling;
        return Cell(slice, Slices);
    }

    public TileRange TilesOf(in Sphere sphere, int slice)
    {
        // The part of the sphere in this slice fits in a short cylinder along Z.
        var depth = -sphere.Center.Z;
        var near = MathF.Max(depth - sphere.Radius, _sliceStarts[slice]);
        var far = MathF.Max(near, MathF.Min(depth + sphere.Radius, _sliceStarts[slice + 1]));
        var offMiddle = MathF.Max(0, MathF.Max(near - depth, depth - far));
        var radius = MathF.Sqrt(MathF.Max(0, (sphere.Radius - offMiddle) * (sphere.Radius + offMiddle)));
        var (nearLeast, nearMost) = Project(sphere.Center with { Z = -near }, radius);
        var (farLeast, farMost) = Project(sphere.Center with { Z = -far }, radius);
        var least = Vector2.MinNumber(nearLeast, farLeast);
        var most = Vector2.MaxNumber(nearMost, farMost);
        return new(Cell(least.X, Columns), Cell(least.Y, Rows), Cell(most.X, Columns), Cell(most.Y, Rows));
    }

    private static int Cell(float at, int count) => Math.Clamp((int)at, 0, count - 1);

    /// <summary>The least and greatest tile coordinates of a disc that faces the camera.</summary>
    private (Vector2 Least, Vector2 Most) Project(Vector3 center, float radius)
    {
        var point = new Vector4(center, 1);
        var middle = new Vector2(Vector4.Dot(_across, point), Vector4.Dot(_down, point));
        var reach = new Vector2(_across.AsVector2().Length(), _down.AsVector2().Length()) * radius;
        var divisor = MathF.Max((_divisor.X * center.Z) + _divisor.Y, 1e-9f);
        return ((middle - reach) / divisor, (middle + reach) / divisor);
    }

    private void FitSlices(ReadOnlySpan<Sphere> lamps, bool isPerspective)
    {
        var smallest = lamps.IsEmpty ? 1 : float.MaxValue;
        foreach (var lamp in lamps)
        {
            smallest = MathF.Min(smallest, lamp.Radius);
        }

        // A lamp with a huge range must not stretch the slices of the others.
        var first = lamps.IsEmpty ? 0 : float.MaxValue;
        var last = -first;
        foreach (var lamp in lamps)
        {
            var reach = MathF.Min(lamp.Radius, 4 * smallest);
            first = MathF.Min(first, -lamp.Center.Z - reach);
            last = MathF.Max(last, -lamp.Center.Z + reach);
        }

        _firstDepth = isPerspective ? MathF.Max(first, 0) : first;
        var span = MathF.Max(last - _firstDepth, smallest);
        _depthUnit = isPerspective ? MathF.Min(_firstDepth + (2 * smallest), 4 * span) : 4 * span;
        _slicesPerDoubling = (Slices - 1) / MathF.Log2(1 + (span / _depthUnit));
        _sliceStarts[0] = isPerspective && _divisor.X < 0 ? _divisor.Y / _divisor.X : float.NegativeInfinity;
        for (var slice = 1; slice < Slices; slice++)
        {
            _sliceStarts[slice] = _firstDepth + (_depthUnit * (float.Exp2(slice / _slicesPerDoubling) - 1));
        }

        _sliceStarts[Slices] = float.PositiveInfinity;
    }
}
