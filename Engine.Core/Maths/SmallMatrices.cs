namespace Engine.Core.Maths;

/// <summary>GLSL's <c>mat2</c>. As with <see cref="Matrix4x4"/>, a row here is a column there.</summary>
public record struct Matrix2x2(Vector2 Row1, Vector2 Row2)
{
    /// <summary>The matrix that changes nothing.</summary>
    public static Matrix2x2 Identity => new(Vector2.UnitX, Vector2.UnitY);
}

/// <summary>GLSL's <c>mat3</c>. As with <see cref="Matrix4x4"/>, a row here is a column there.</summary>
public record struct Matrix3x3(Vector3 Row1, Vector3 Row2, Vector3 Row3)
{
    /// <summary>The matrix that changes nothing.</summary>
    public static Matrix3x3 Identity => new(Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ);

    /// <summary>The rotation and scale of <paramref name="matrix"/>, without its translation.</summary>
    public static Matrix3x3 From(Matrix4x4 matrix) =>
        new(matrix.X.AsVector3(), matrix.Y.AsVector3(), matrix.Z.AsVector3());
}
