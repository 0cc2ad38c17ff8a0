namespace Engine.Core.Maths;

/// <summary>Brings projection matrices from elsewhere to the engine's conventions.</summary>
public static class Projections
{
    /// <summary>
    /// Converts a projection that gives clip depth -1..1, as OpenGL's and Ion's do, to one that gives 0..1. It must be
    /// in <see cref="Matrix4x4"/> order: transpose one that was written out for column vectors.
    /// </summary>
    public static Matrix4x4 FromOpenGL(Matrix4x4 projection) =>
        projection * (Matrix4x4.Identity with { M33 = 0.5f, M43 = 0.5f });
}
