using Game.Sample.CommandLine;
using Game.Sample.Game.Menus;
using Game.Sample.Game.Scenery;
using Game.Sample.Game.Systems;

namespace Game.Sample.Game;

/// <summary>Swarm: hold the middle of an arena against thousands of drones. Start reading here.</summary>
internal static class SwarmGame
{
    public static Session Start(App app, RunOptions options)
    {
        var world = app.UseText().UseParticles().World;
        var art = new Art();
        var camera = Arena.Build(world, art);
        Glow.AddTo(camera.Read<Camera>());
        var session = SavedGame.StartOrLoad(app, art, options);
        var bindings = new Bindings(app.Input.AddMap());
        var font = options.Font is { } path ? Font.Load(path).WithFallback(Font.Default) : Font.Default;
        var sparkles = new Sparkles(world, session);
        var spawner = new Spawner(world, session, art, sparkles);
        bool IsRunning() => session.Stage != Stage.Paused;
        bool IsPlaying() => session.Stage == Stage.Playing;

        // The rules run at a fixed step, so that they play the same at any frame rate.
        app.Systems
            .Add(new WaveSystem(session, spawner), Phase.FixedUpdate, when: IsRunning)
            .Add(new SwarmSystem(session), Phase.FixedUpdate, when: IsRunning)
            .Add(new ShipSystem(session), Phase.FixedUpdate, when: IsPlaying)
            .Add(new MotionSystem(), Phase.FixedUpdate, when: IsRunning)
            .Add(
                "EnemyGrid", _ => session.Enemies.Fill(world, session.ShipPosition), Phase.FixedUpdate, when: IsRunning)
            .Add(new WeaponSystem(session, spawner), Phase.FixedUpdate, when: IsPlaying)
            .Add(new HitSystem(session, spawner), Phase.FixedUpdate, when: IsRunning)
            .Add(new ContactSystem(session, spawner), Phase.FixedUpdate, when: IsPlaying)
            .Add(new PickupSystem(session, spawner), Phase.FixedUpdate, when: IsPlaying)
            .Add(new FadingSystem(), Phase.FixedUpdate, when: IsRunning)
            .Add(new InputSystem(app, session, bindings))
            .Add(new AutopilotSystem(session), when: () => options.Autoplay)
            .Add(new StageSystem(session, spawner))
            .Add(new SoundSystem(world, session), Phase.LateUpdate)
            .Add(sparkles, Phase.LateUpdate)
            .Add(new CameraSystem(camera, session), Phase.LateUpdate)
            .Add(new MenuSystem(app, session, bindings, font), Phase.LateUpdate)
            .Add(new HudSystem(new(world, art, font), app.Window, session), Phase.LateUpdate);
        return session;
    }
}
