namespace Game.Sample.Game.Scenery;

internal static class Arena
{
    /// <summary>Builds the floor, the walls and the lights, and returns the camera.</summary>
    public static Entity Build(World world, Art art)
    {
        const int Pylons = 36;
        var ground = world.Create(new Name("arena"), Transform.At(0, -Plan.Altitude));
        var floor = Material.From(
            new() { Shading = Shading.Matte, ColorMap = new(art.Tile) { Transform = Matrix3x2.CreateScale(18) } });
        world.Create(
            new Name("floor"),
            Shape.Polygon(96, Facing.PositiveY),
            floor,
            Transform.Identity.Scaled(Plan.ArenaRadius + 2.5f),
            new CastsShadow(false))
            .SetParent(ground);
        var lights = world.Create(new Name("lights"), art.Neon, new Color(0.25f, 0.75f, 1), new CastsShadow(false))
            .SetParent(ground);
        world.Create(art.Rim, Transform.At(0, 0.05f).Scaled(Plan.ArenaRadius)).SetParent(lights);
        for (var i = 0; i < Pylons; i++)
        {
            var outwards = Plan.Direction(i * MathF.Tau / Pylons);
            var height = i % 3 == 0 ? 4.5f : 2;
            var foot = outwards * (Plan.ArenaRadius + 1.3f);
            world.Create(
                art.Block,
                art.Hull,
                new Color(0.3f, 0.35f, 0.5f),
                new Transform(foot with { Y = height / 2 }, Plan.Facing(outwards), new(1.6f, height, 1.2f)))
                .SetParent(ground);
            world.Create(
                art.Block, new Transform(foot with { Y = height + 0.1f }, Plan.Facing(outwards), new(1, 0.2f, 0.6f)))
                .SetParent(lights);
        }

        world.Create(new Name("sky light"), new AmbientLight(new(0.7f, 0.75f, 1), 0.3f));
        world.Create(
            new Name("sun"),
            new DirectionalLight(new(1, 0.95f, 0.85f), 1.3f)
            {
                CastsShadows = true,
                ShadowDistance = 75,
                ShadowMapSize = 1024,
            },
            Transform.LookAt(new(-3, 5, -2), Vector3.Zero));
        var camera = Camera.Perspective(Angle.Degrees(48), near: 5, far: 150);
        camera.Background = new(0.02f, 0.02f, 0.05f);
        return world.Create(new Name("camera"), camera, Transform.LookAt(new(0, 30, 42), Vector3.Zero));
    }
}
