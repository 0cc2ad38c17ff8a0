using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Hosting.Search;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Hosting;

/// <summary>What a ray met first.</summary>
/// <param name="Entity">The entity whose shape, sprite, panel or label it is.</param>
/// <param name="Point">Where, in the world.</param>
/// <param name="Normal">The way that the surface faces there, on the ray's side.</param>
/// <param name="Distance">How far along the ray.</param>
public readonly record struct RayHit(Entity Entity, Vector3 Point, Vector3 Normal, float Distance);

/// <summary>
/// Goes between the screen and the world. Pixels count from the top left of the screen, or of the camera's own target.
/// </summary>
public static class Picking
{
    /// <summary>The ray from a camera's near plane through a pixel, with a direction of unit length.</summary>
    /// <param name="camera">An entity with a <see cref="Camera"/>.</param>
    /// <param name="pixel">Such as the mouse's position.</param>
    /// <param name="screenSize">The window's size.</param>
    public static Ray ScreenToRay(this Entity camera, Vector2 pixel, Int2 screenSize)
    {
        var (viewport, projection) = Lens(camera, screenSize);
        var clip = ToClip(pixel, viewport);
        if (!Matrix4x4.Invert(projection, out var unprojection))
        {
            throw new InvalidOperationException(
                $"The projection of {camera} cannot be inverted, so no ray goes through it.");
        }

        // Half way, since the far plane may lie at infinity.
        Vector4 near = Vector4.Transform(new Vector4(clip, 0, 1), unprojection);
        Vector4 further = Vector4.Transform(new Vector4(clip, 0.5f, 1), unprojection);
        var origin = near.AsVector3() / near.W;
        var pose = camera.WorldMatrix;
        return new(
            Vector3.Transform(origin, pose),
            Vector3.Normalize(Vector3.TransformNormal((further.AsVector3() / further.W) - origin, pose)));
    }

    /// <summary>
    /// The pixel at which a camera shows a point, which may lie outside its viewport. False if the point is before its
    /// near plane.
    /// </summary>
    public static bool TryWorldToScreen(this Entity camera, Vector3 point, Int2 screenSize, out Vector2 pixel)
    {
        var (viewport, projection) = Lens(camera, screenSize);
        var clip = Matrix4x4.Invert(camera.WorldMatrix, out var view)
            ? Vector4.Transform(new Vector4(point, 1), view * projection)
            : default;
        var fraction = ((new Vector2(clip.X, -clip.Y) / clip.W) + Vector2.One) / 2;
        pixel = new Vector2(viewport.X, viewport.Y) + (fraction * new Vector2(viewport.Width, viewport.Height));
        return clip is { W: > 0, Z: >= 0 };
    }

    /// <summary>
    /// Finds what a camera shows along a ray: the nearest triangle that is not culled, or the top sprite, panel or
    /// label before that. Skins are taken as posed. It works inside a query.
    /// </summary>
    /// <param name="world">The world.</param>
    /// <param name="ray">The ray.</param>
    /// <param name="hit">What it met.</param>
    /// <param name="layers">The layers to look on; by default the default one.</param>
    public static bool TryPick(this World world, Ray ray, out RayHit hit, Layers? layers = null) =>
        world.TryPick(ray, new PickOptions { Layers = layers }, out hit);

    /// <summary>The same, with a distance, layers or a filter.</summary>
    public static bool TryPick(this World world, Ray ray, in PickOptions options, out RayHit hit)
    {
        ArgumentNullException.ThrowIfNull(world);
        var search = SceneSearch.Start(world);
        return TryCast(search, PickView.Of(ray, search.Scene), options.LimitsFor(Layers.Default), out hit);
    }

    /// <summary>
    /// Finds what a camera shows at a pixel, things that are fixed to the screen included. Those are hit at distance 0.
    /// False if there is nothing, or the pixel is outside the camera's viewport.
    /// </summary>
    /// <param name="camera">An entity with a <see cref="Camera"/>.</param>
    /// <param name="pixel">Such as the mouse's position.</param>
    /// <param name="screenSize">The window's size.</param>
    /// <param name="hit">What it shows.</param>
    /// <param name="options">A distance, layers or a filter.</param>
    public static bool TryPickPixel(
        this Entity camera, Vector2 pixel, Int2 screenSize, out RayHit hit, in PickOptions options = default)
    {
        hit = default;
        var (viewport, projection) = Lens(camera, screenSize);
        var size = new Vector2(viewport.Width, viewport.Height);
        var inViewport = pixel - new Vector2(viewport.X, viewport.Y);
        if (!Vector2.GreaterThanOrEqualAll(inViewport, Vector2.Zero) || !Vector2.LessThanAll(inViewport, size))
        {
            return false;
        }

        var search = SceneSearch.Start(camera.World);
        var ray = camera.ScreenToRay(pixel, screenSize);
        var screen = new ScreenPoint(inViewport, size, ScreenScaleOf(camera), projection);
        var view = new PickView(ray, camera.WorldMatrix, IsPerspective: projection.M34 != 0, screen);
        var limits = options.LimitsFor(camera.Read<Camera>().Layers);
        limits = limits with { Distance = Math.Min(limits.Distance, DistanceToFarPlane(view, projection)) };
        return TryCast(search, view, limits, out hit);
    }

    /// <summary>
    /// Fills a list, in order of id, with the entities whose shapes, sprites, panels or labels have a box in the world
    /// that a camera sees within a rectangle of pixels. Hidden ones count too, and those on the screen do not.
    /// </summary>
    /// <param name="camera">An entity with a <see cref="Camera"/>.</param>
    /// <param name="corner">Any corner, such as where a drag began.</param>
    /// <param name="opposite">The opposite corner.</param>
    /// <param name="screenSize">The window's size.</param>
    /// <param name="found">It is cleared first.</param>
    /// <param name="options">A distance, layers or a filter.</param>
    public static void FindInRectangle(
        this Entity camera,
        Vector2 corner,
        Vector2 opposite,
        Int2 screenSize,
        List<Entity> found,
        in PickOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(found);
        var (viewport, projection) = Lens(camera, screenSize);
        var least = Vector2.Max(Vector2.Min(ToClip(corner, viewport), ToClip(opposite, viewport)), -Vector2.One);
        var greatest = Vector2.Min(Vector2.Max(ToClip(corner, viewport), ToClip(opposite, viewport)), Vector2.One);
        if (!Vector2.LessThanOrEqualAll(least, greatest) || !Matrix4x4.Invert(camera.WorldMatrix, out var view))
        {
            found.Clear();
            return;
        }

        // A projection that fills the view with the rectangle.
        var zoom = new Vector2(2) / Vector2.Max(greatest - least, new(1e-5f));
        var cropped = projection * Matrix4x4.CreateTranslation(new(-(least + greatest) / 2, 0)) *
            Matrix4x4.CreateScale(zoom.X, zoom.Y, 1);
        var limits = options.LimitsFor(camera.Read<Camera>().Layers);
        var region = new ViewRegion(new(view, cropped, default), new(camera.WorldPosition, limits.Distance));
        SceneSearch.Start(camera.World).Find(region, limits, found);
    }

    /// <summary>
    /// Fills a list, in order of id, with the entities that draw something whose box in the world touches a sphere.
    /// </summary>
    public static void FindInSphere(
        this World world, Vector3 center, float radius, List<Entity> found, in PickOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(world);
        ArgumentNullException.ThrowIfNull(found);
        if (!(radius >= 0) || !float.IsFinite(Vector3.Sum(center)))
        {
            throw new ArgumentException(
                $"A sphere cannot have its centre at {center} and a radius of {radius}: " +
                $"give a finite place, and zero or more.");
        }

        SceneSearch.Start(world).Find(new SphereRegion(center, radius), options.LimitsFor(Layers.Default), found);
    }

    /// <summary>The same for a box. One with no depth, at the Z of the sprites, is a rectangle of a 2D world.</summary>
    public static void FindInBox(this World world, Bounds box, List<Entity> found, in PickOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(world);
        ArgumentNullException.ThrowIfNull(found);
        if (!Vector3.LessThanOrEqualAll(box.Min, box.Max))
        {
            throw new ArgumentException(
                $"Nothing can be found in {box}: its Min must be at most its Max on each axis.", nameof(box));
        }

        SceneSearch.Start(world).Find(new BoxRegion(box), options.LimitsFor(Layers.Default), found);
    }

    private static bool TryCast(SceneSearch search, in PickView view, in SearchLimits limits, out RayHit hit)
    {
        var (item, distance, normal) = search.Cast(view, limits);
        var facing = Vector3.Dot(normal, view.Ray.Direction) > 0 ? -normal : normal;
        hit = item.Exists
            ? new(search.Scene.EntityOf(item), view.Ray.At(distance), facing, distance)
            : new(default, default, default, float.PositiveInfinity);
        return item.Exists;
    }

    private static float DistanceToFarPlane(in PickView view, in Matrix4x4 projection)
    {
        var farPlane = new Plane(new Frustum(view.ViewMatrix, projection, default)[Frustum.PlaneCount - 1]);
        return view.Ray.Hits(farPlane, out var distance) ? distance : float.PositiveInfinity;
    }

    private static float ScreenScaleOf(Entity camera)
    {
        const string Name = "uScreenScale";
        var own = camera.Read<Camera>().Uniforms;
        var uniforms = own.Contains(Name) ? own : camera.World.Uniforms;
        return uniforms.Contains(Name) ? uniforms.Get<float>(Name) : 1;
    }

    private static Vector2 ToClip(Vector2 pixel, PixelRect viewport)
    {
        var fractions = (pixel - new Vector2(viewport.X, viewport.Y)) / new Vector2(viewport.Width, viewport.Height);
        return ((fractions * 2) - Vector2.One) * new Vector2(1, -1);
    }

    private static (PixelRect Viewport, Matrix4x4 Projection) Lens(Entity entity, Int2 screenSize)
    {
        var camera = entity.Read<Camera>();
        var viewport = camera.PixelViewport(screenSize);
        return viewport.IsEmpty
            ? throw new ArgumentException(
                $"The camera of {entity} covers no pixel of a {screenSize.X}x{screenSize.Y} screen.",
                nameof(screenSize))
            : (viewport, camera.Projection(new(viewport.Width, viewport.Height)));
    }
}
