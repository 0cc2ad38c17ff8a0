using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Phases;

namespace Engine.Graphics.Hosting.Search;

/// <summary>A point of a camera's viewport, for things that are fixed to the screen.</summary>
/// <param name="Pixel">From the viewport's top left.</param>
/// <param name="Size">The viewport's.</param>
/// <param name="Scale">The pixels to a unit of such things.</param>
/// <param name="Projection">The camera's.</param>
internal readonly record struct ScreenPoint(Vector2 Pixel, Vector2 Size, float Scale, Matrix4x4 Projection);

/// <summary>
/// The point of view of a pick. Which way billboards face, what is on top and what is too far depend on it.
/// </summary>
/// <param name="Ray">What is cast.</param>
/// <param name="Pose">The camera's world matrix.</param>
/// <param name="IsPerspective">Whether its rays spread.</param>
/// <param name="Screen">Null for a bare ray.</param>
internal readonly record struct PickView(Ray Ray, Matrix4x4 Pose, bool IsPerspective, ScreenPoint? Screen = null)
{
    public Matrix4x4 ViewMatrix => Matrix4x4.Invert(Pose, out var inverse) ? inverse : Matrix4x4.Identity;

    public SortView Sorting => new(ViewMatrix, Pose.Translation, IsPerspective);

    /// <summary>
    /// The view of the last camera that the ray could have come from, or else one that looks along it.
    /// </summary>
    public static PickView Of(Ray ray, Scene scene)
    {
        var direction = Vector3.Normalize(ray.Direction);
        var cameras = scene.Cameras.Active;
        for (var i = cameras.Length - 1; i >= 0; i--)
        {
            var pose = scene.Transforms.Matrices[cameras[i].Node].ToMatrix();
            var isPerspective = cameras[i].Camera.Projection(new(256, 256)).M34 != 0;
            if (CouldCast(pose, isPerspective, ray.Origin, direction))
            {
                return new(ray, pose, isPerspective);
            }
        }

        var up = MathF.Abs(direction.Y) < 0.999f ? Vector3.UnitY : -Vector3.UnitZ;
        return new(ray, Matrix4x4.CreateWorld(ray.Origin, direction, up), IsPerspective: false);
    }

    private static bool CouldCast(in Matrix4x4 pose, bool isPerspective, Vector3 origin, Vector3 direction)
    {
        var forward = -Vector3.Normalize(pose.Z.AsVector3());
        if (!isPerspective)
        {
            return Vector3.Dot(forward, direction) > 0.99999f;
        }

        var fromEye = origin - pose.Translation;
        var rounding = (1e-3f * fromEye.Length()) + (1e-6f * origin.Length());
        return Vector3.Dot(forward, direction) > 0 && Vector3.Cross(fromEye, direction).Length() <= rounding;
    }
}
