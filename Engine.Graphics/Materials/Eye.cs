namespace Engine.Graphics.Materials;

/// <summary>
/// Where a view looks from. Lighting is done in its space, which keeps precision far from the origin.
/// </summary>
internal readonly record struct Eye
{
    public Eye(Matrix4x4 view, Matrix4x4 projection, Vector3 position)
    {
        View = view;
        Projection = projection;
        Position = position;
        Unit = view.X.AsVector3().Length();
    }

    public Matrix4x4 View { get; }

    public Matrix4x4 Projection { get; }

    public Vector3 Position { get; }

    /// <summary>The length of a world unit in view space. It is 1 unless the camera has a scale.</summary>
    public float Unit { get; }

    public bool IsPerspective => Projection.M34 != 0;

    /// <summary>Turns offsets in view space into offsets in the world.</summary>
    public Matrix4x4 ToWorldAxes()
    {
        Matrix4x4.Invert(View with { Translation = Vector3.Zero }, out var axes);
        return axes;
    }

    public Vector3 ToView(Vector3 point) => Vector3.TransformNormal(point - Position, View);

    public Vector3 DirectionToView(Vector3 direction) => Vector3.Normalize(Vector3.TransformNormal(direction, View));
}
