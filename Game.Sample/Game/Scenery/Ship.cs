namespace Game.Sample.Game.Scenery;

internal static class Ship
{
    public const string Turret = "turret";

    /// <summary>The parts follow the fuselage, and take its material and colour unless they have their own.</summary>
    public static Entity Build(World world, Art art)
    {
        var ship = world.Create(
            new Name("ship"), art.Fuselage, art.Hull, new Color(0.9f, 0.95f, 1), Transform.Identity, default(Velocity));
        foreach (var side in new[] { -1, 1 })
        {
            var wing = world.Create(
                art.Fuselage, new Color(0.25f, 0.65f, 1), Transform.At(side * 0.85f, -0.02f, 0.45f).Scaled(0.6f))
                .SetParent(ship);
            world.Create(art.Gem, art.Neon, new Color(0.4f, 0.9f, 1), Transform.At(0, 0.1f, 1.1f).Scaled(0.7f))
                .SetParent(wing);
        }

        var turret = world.Create(
            new Name(Turret), art.Gem, new Color(1, 0.8f, 0.25f), Transform.At(0, 0.55f, 0.3f).Scaled(0.6f))
            .SetParent(ship);
        world.Create(art.Block, Transform.At(0, 0.1f, -1).Scaled(0.25f, 0.25f, 1.6f)).SetParent(turret);
        return ship.SetEnabled(false);
    }
}
