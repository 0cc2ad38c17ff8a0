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
    private const int LargestSide = 32;

    private readonly float[] _sliceStarts = new float[LargestSide + 1];
    private Vector2 _tileScale;
    private Vector2 _tileOffset;
    private bool _isPerspective;
    private float _firstDepth;
    private float _depthUnit;
    private float _slicesPerDoubling;

    /// <summary>The number of columns, of rows and of slices.</summary>
    public int Side { get; private set; }

    public int Count => Side * Side * Side;

    /// <summary>
    /// The first two columns of <c>uLightGrid</c>. Each number that a pixel reads costs a software rasteriser dearly.
    /// </summary>
    public Matrix4x4 Uniform => new()
    {
        X = new(_tileScale, _tileOffset.X, _tileOffset.Y),
        Y = new(-1 / _depthUnit, 1 - (_firstDepth / _depthUnit), _slicesPerDoubling, Side),
    };

    public static int SideFor(int lamps) => lamps switch
    {
        0 => 1,
        <= 32 => LargestSide / 2,
        _ => LargestSide,
    };

    public void Fit(in Eye eye, ReadOnlySpan<Sphere> lamps, int side)
    {
        Side = side;
        _isPerspective = eye.IsPerspective;
        FitTiles(eye.Projection);
        FitSlices(lamps);
    }

    public int SliceAt(float depth)
    {
        var slice = MathF.Log2(MathF.Max(1 + ((depth - _firstDepth) / _depthUnit), 1)) * _slicesPerDoubling;
        return Cell(slice);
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
        return new(Cell(least.X), Cell(least.Y), Cell(most.X), Cell(most.Y));
    }

    private int Cell(float at) => Math.Clamp((int)at, 0, Side - 1);

    /// <summary>The least and greatest tile coordinates of a disc that faces the camera.</summary>
    private (Vector2 Least, Vector2 Most) Project(Vector3 center, float radius)
    {
        var scale = _isPerspective ? _tileScale / MathF.Max(-center.Z, 1e-9f) : _tileScale;
        var middle = (new Vector2(center.X, center.Y) * scale) + _tileOffset;
        var reach = Vector2.Abs(scale) * radius;
        return (middle - reach, middle + reach);
    }

    /// <summary>
    /// Spreads the tiles over the picture. Under a skewed projection they miss it, which costs time but loses no
    /// light, since lamps and pixels are placed by the same rule.
    /// </summary>
    private void FitTiles(in Matrix4x4 projection)
    {
        var scale = new Vector2(projection.M11, projection.M22);
        var offset =
            _isPerspective ? -new Vector2(projection.M31, projection.M32) : new(projection.M41, projection.M42);
        var divisor = _isPerspective ? -projection.M34 : projection.M44;
        _tileScale = scale / divisor * (Side / 2f);
        _tileOffset = ((offset / divisor) + Vector2.One) * (Side / 2f);
    }

    private void FitSlices(ReadOnlySpan<Sphere> lamps)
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

        _firstDepth = _isPerspective ? MathF.Max(first, 0) : first;
        var span = MathF.Max(last - _firstDepth, smallest);
        _depthUnit = _isPerspective ? MathF.Min(_firstDepth + (2 * smallest), 4 * span) : 4 * span;
        _slicesPerDoubling = (Side - 1) / MathF.Log2(1 + (span / _depthUnit));
        _sliceStarts[0] = float.NegativeInfinity;
        for (var slice = 1; slice < Side; slice++)
        {
            _sliceStarts[slice] = _firstDepth + (_depthUnit * (float.Exp2(slice / _slicesPerDoubling) - 1));
        }

        _sliceStarts[Side] = float.PositiveInfinity;
    }
}
