using Engine.Graphics.Hosting;

namespace Engine.Physics;

/// <summary>Starts physics in an app.</summary>
public static class PhysicsExtensions
{
    /// <summary>Starts physics: by default in 3D, with metres as units.</summary>
    public static PhysicsWorld UsePhysics(this App app, PhysicsOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(app);
        return app.Use(new PhysicsWorld(options));
    }

    /// <summary>Starts physics in the XY plane, with pixels as units.</summary>
    public static PhysicsWorld UsePhysics2D(this App app, float pixelsPerMeter) =>
        app.UsePhysics(new() { Is2D = true, UnitsPerMeter = pixelsPerMeter });
}
