using Engine.Core.Ecs;
using Engine.Graphics.Hosting;
using Engine.Particles.Drawing;

namespace Engine.Particles;

/// <summary>Turns particles on.</summary>
public static class ParticleExtensions
{
    /// <summary>Runs and draws the app's emitters, and lets its saves hold them.</summary>
    public static App UseParticles(this App app)
    {
        ArgumentNullException.ThrowIfNull(app);
        app.World.UseParticles();
        return app;
    }

    /// <summary>The same, for a world with no app.</summary>
    public static World UseParticles(this World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        world.Use<ParticlePlugin>();
        return world;
    }
}
