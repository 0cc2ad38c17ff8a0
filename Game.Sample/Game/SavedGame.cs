using Game.Sample.CommandLine;
using Game.Sample.Game.Scenery;

namespace Game.Sample.Game;

/// <summary>Says what a saved game holds: the session, the ship and what flies about, but not the arena.</summary>
internal static class SavedGame
{
    /// <summary>Call it once the arena is built.</summary>
    public static Session StartOrLoad(App app, Art art, RunOptions options)
    {
        var world = app.World;
        foreach (var scenery in world.Roots.ToList())
        {
            scenery.Set(new NotSaved());
        }

        var saves = app.Saves;
        saves.Types.Add<Session>().Add<Controls>().Add<Dice>();
        saves.Types.Add<Velocity>().Add<Spin>().Add<Lifetime>().Add<Temporary>();
        saves.Types.Add<Enemy>().Add<Circling>().Add<Shot>().Add<Shockwave>().Add<Pickup>();
        NameArt(app.Assets, art);
        if (options.Load is null)
        {
            world.SetResource(
                new Session { Ship = Ship.Build(world, art), Random = new(options.Seed ?? Random.Shared.Next()) });
        }
        else
        {
            saves.Load(options.Load);
        }

        return world.TryGetResource<Session>(out var session)
            && session is { Ship.IsAlive: true, Random: not null, Controls: not null }
            ? session
            : throw new InvalidDataException($"Cannot load '{options.Load}': it is not a saved game of Swarm.");
    }

    private static void NameArt(AssetLibrary assets, Art art)
    {
        assets.Add("hull", art.Hull);
        assets.Add("neon", art.Neon);
        assets.Add("drone", art.Drone);
        assets.Add("dart", art.Dart);
        assets.Add("fuselage", art.Fuselage);
        assets.Add("brute", art.Brute);
        assets.Add("gem", art.Gem);
        assets.Add("bolt", art.Bolt);
        assets.Add("block", art.Block);
        assets.Add("ring", art.Ring);
    }
}
