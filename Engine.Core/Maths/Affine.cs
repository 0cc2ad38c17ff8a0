using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Core.Maths;

/// <summary>
/// The top three rows of a matrix for column vectors: a quarter smaller than a 4x4, and what shaders fetch.
/// </summary>
internal struct Affine
{
    public Vector128<float> X;
    public Vector128<float> Y;
    public Vector128<float> Z;

    public static Affine Identity =>
        new() { X = Vector4.UnitX.AsVector128(), Y = Vector4.UnitY.AsVector128(), Z = Vector4.UnitZ.AsVector128() };

    public readonly Vector3 Translation => new(X[3], Y[3], Z[3]);

    public readonly bool IsMirrored => Vector3.Dot(Vector3.Cross(X.AsVector3(), Y.AsVector3()), Z.AsVector3()) < 0;

    public static Affine From(Matrix4x4 matrix)
    {
        var transposed = Matrix4x4.Transpose(matrix);
        return new() { X = transposed.X.AsVector128(), Y = transposed.Y.AsVector128(), Z = transposed.Z.AsVector128() };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine From(Vector3 position, Quaternion rotation, Vector3 scale)
    {
        // Each row of a quaternion's matrix is a unit vector plus multiples of two of these three.
        var q = rotation.AsVector128();
        var a = Vector128.Shuffle(q, Vector128.Create(1, 0, 3, 0)) * Vector128.Create(-2f, 2, 2, 0);
        var b = Vector128.Shuffle(q, Vector128.Create(2, 3, 0, 0)) * Vector128.Create(-2f, -2, 2, 0);
        var c = Vector128.Shuffle(q, Vector128.Create(3, 2, 1, 0)) * Vector128.Create(2f, -2, 2, 0);
        Vector128<float> x = Lane(q, 0), y = Lane(q, 1), z = Lane(q, 2);
        var s = scale.AsVector128Unsafe();
        return new()
        {
            X = ((Vector128.Create(1f, 0, 0, 0) + (y * a) + (z * b)) * s).WithElement(3, position.X),
            Y = ((Vector128.Create(0f, 1, 0, 0) - (x * a) + (z * c)) * s).WithElement(3, position.Y),
            Z = ((Vector128.Create(0f, 0, 1, 0) - (x * b) - (y * c)) * s).WithElement(3, position.Z),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine operator *(in Affine parent, in Affine local) =>
        new() { X = Row(parent.X, local), Y = Row(parent.Y, local), Z = Row(parent.Z, local) };

    public readonly Vector3 Apply(Vector4 point) =>
        new(Vector4.Dot(X.AsVector4(), point), Vector4.Dot(Y.AsVector4(), point), Vector4.Dot(Z.AsVector4(), point));

    public readonly Matrix4x4 ToMatrix() =>
        Matrix4x4.Transpose(Matrix4x4.Create(X.AsVector4(), Y.AsVector4(), Z.AsVector4(), Vector4.UnitW));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Lane(Vector128<float> vector, int lane) =>
        Vector128.Shuffle(vector, Vector128.Create(lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Row(Vector128<float> row, in Affine local)
    {
        var sum = Vector128.MultiplyAddEstimate(Lane(row, 0), local.X, row & Vector128.Create(0, 0, 0, -1).AsSingle());
        sum = Vector128.MultiplyAddEstimate(Lane(row, 1), local.Y, sum);
        return Vector128.MultiplyAddEstimate(Lane(row, 2), local.Z, sum);
    }
}
