using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;

namespace Engine.Graphics.Hosting;

/// <summary>What a ray met first.</summary>
/// <param name="Entity">The entity whose shape or sprite it is.</param>
/// <param name="Point">Where, in the world.</param>
/// <param name="Normal">The way that the surface faces there, on the ray's side.</param>
/// <param name="Distance">How far along the ray.</param>
public readonly record struct RayHit(Entity Entity, Vector3 Point, Vector3 Normal, float Distance);

/// <summary>Goes between the screen and the world. Pixels count from the top left of the screen, or of the camera's own target.</summary>
public static class Picking
{
    /// <summary>The ray from a camera's near plane through a pixel, with a direction of unit length.</summary>
    /// <param name="camera">An entity with a <see cref="Camera"/>.</param>
    /// <param name="pixel">Such as the mouse's position.</param>
    /// <param name="screenSize">The window's size.</param>
    public static Ray ScreenToRay(this Entity camera, Vector2 pixel, Int2 screenSize)
    {
        var (viewport, projection) = Lens(camera, screenSize);
        var clip = (((pixel - new Vector2(viewport.X, viewport.Y)) / new Vector2(viewport.Width, viewport.Height) * 2) - Vector2.One) * new Vector2(1, -1);
        if (!Matrix4x4.Invert(projection, out var unprojection))
        {
            throw new InvalidOperationException($"The projection of {camera} cannot be inverted, so no ray goes through it.");
        }

        // Half way, since the far plane may lie at infinity.
        Vector4 near = Vector4.Transform(new Vector4(clip, 0, 1), unprojection), further = Vector4.Transform(new Vector4(clip, 0.5f, 1), unprojection);
        var (origin, pose) = (near.AsVector3() / near.W, camera.WorldMatrix);
        return new(Vector3.Transform(origin, pose), Vector3.Normalize(Vector3.TransformNormal((further.AsVector3() / further.W) - origin, pose)));
    }

    /// <summary>The pixel at which a camera shows a point, which may lie outside its viewport. False if the point is before its near plane.</summary>
    public static bool TryWorldToScreen(this Entity camera, Vector3 point, Int2 screenSize, out Vector2 pixel)
    {
        var (viewport, projection) = Lens(camera, screenSize);
        var clip = Matrix4x4.Invert(camera.WorldMatrix, out var view) ? Vector4.Transform(new Vector4(point, 1), view * projection) : default;
        pixel = new Vector2(viewport.X, viewport.Y) + ((new Vector2(clip.X, -clip.Y) / clip.W) + Vector2.One) / 2 * new Vector2(viewport.Width, viewport.Height);
        return clip is { W: > 0, Z: >= 0 };
    }

    /// <summary>
    /// Finds the nearest triangle of an active shape on a ray, or the topmost sprite or panel that lies in the world.
    /// Shapes are taken as stored, before any shader or skin moves them. It works inside a query.
    /// </summary>
    /// <param name="world">The world.</param>
    /// <param name="ray">The ray.</param>
    /// <param name="hit">What it met.</param>
    /// <param name="layers">The layers to look on; by default the default one.</param>
    public static bool TryPick(this World world, Ray ray, out RayHit hit, Layers? layers = null)
    {
        ArgumentNullException.ThrowIfNull(world);
        return world.Service(static world => new RayCaster(Scene.Of(world))).TryCast(ray, layers ?? Layers.Default, out hit);
    }

    private static (PixelRect Viewport, Matrix4x4 Projection) Lens(Entity entity, Int2 screenSize)
    {
        var camera = entity.Read<Camera>();
        var viewport = camera.PixelViewport(screenSize);
        return viewport.IsEmpty
            ? throw new ArgumentException($"The camera of {entity} covers no pixel of a {screenSize.X}x{screenSize.Y} screen.", nameof(screenSize))
            : (viewport, camera.Projection(new(viewport.Width, viewport.Height)));
    }
}
