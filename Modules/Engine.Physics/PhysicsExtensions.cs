using Engine.Core.Ecs;
using Engine.Graphics.Hosting;

namespace Engine.Physics;

/// <summary>Gives apps and worlds their physics.</summary>
public static class PhysicsExtensions
{
    /// <param name="app">An app.</param>
    extension(App app)
    {
        /// <summary>Its physics, which starts in 3D with the default options if it has not started yet.</summary>
        public PhysicsWorld Physics => app.World.Physics;
    }

    /// <param name="world">A world.</param>
    extension(World world)
    {
        /// <summary>Its physics, which starts in 3D with the default options if it has not started yet.</summary>
        public PhysicsWorld Physics => world.Use<PhysicsWorld>();
    }

    /// <summary>Starts physics: by default in 3D, with metres as units.</summary>
    /// <returns>The app.</returns>
    /// <exception cref="InvalidOperationException">Options are given, and physics has already started.</exception>
    public static App UsePhysics(this App app, PhysicsOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(app);
        if (options is null)
        {
            app.Use<PhysicsWorld>();
            return app;
        }

        if (app.World.TryGetPlugin<PhysicsWorld>(out _))
        {
            throw new InvalidOperationException(
                "Physics has already started, so these options would do nothing. " +
                "Call UsePhysics or UsePhysics2D once, before anything reads app.Physics.");
        }

        app.Use(new PhysicsWorld(options));
        return app;
    }

    /// <summary>Starts physics in the XY plane, with pixels as units.</summary>
    /// <returns>The app.</returns>
    /// <exception cref="InvalidOperationException">Physics has already started.</exception>
    public static App UsePhysics2D(this App app, float pixelsPerMeter) =>
        app.UsePhysics(new() { Is2D = true, UnitsPerMeter = pixelsPerMeter });
}
