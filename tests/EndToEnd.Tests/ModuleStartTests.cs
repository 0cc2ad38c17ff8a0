using Engine.Audio;
using Engine.Particles;
using Engine.Physics;
using Engine.Saving;
using Engine.Tiles;
using Engine.UI;

namespace EndToEnd.Tests;

public class ModuleStartTests
{
    [Fact]
    public void ModulesStartInOneChainAndAreThenPropertiesOfTheApp() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL);

        var chained = app.UseSaving().UseUI().UsePhysics2D(16).UseAudio().UseTiles().UseParticles();

        Assert.Same(app, chained);
        Assert.True(app.World.TryGetPlugin<Saves>(out var saves));
        Assert.True(app.World.TryGetPlugin<UserInterface>(out var ui));
        Assert.Same(saves, app.Saves);
        Assert.Same(ui, app.UI);
        Assert.Same(app.World.Physics, app.UsePhysics().Physics);
        Assert.Equal(16, app.Physics.Options.UnitsPerMeter);
    });

    [Fact]
    public void OptionsThatComeAfterPhysicsHasStartedAreRefused() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL);
        var physics = app.Physics;

        var error = Assert.Throws<InvalidOperationException>(() => app.UsePhysics2D(16));

        Assert.Contains("before anything reads app.Physics", error.Message);
        Assert.Same(physics, app.Physics);
        Assert.False(physics.Options.Is2D);
    });
}
