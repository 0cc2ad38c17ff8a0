namespace Benchmarks.Games;

/// <summary>Many things of one kind in a grid, under a camera that sways.</summary>
internal static class Crowds
{
    /// <summary>Skinned creatures 4 metres apart, with shadows. About 50 are in view, however many there are.</summary>
    public static Action Creatures(App app, int count, bool skipsUnseen = false, bool isStill = false)
    {
        var world = app.World;
        var camera = world.Create(Camera.Perspective(Angle.Degrees(60), 0.1f, 28), Looking(from: new(0, 4, 14)));
        var sun = new DirectionalLight(Color.White) { CastsShadows = true, ShadowDistance = 28 };
        world.Create(sun, Looking(from: new(3, 5, 2)));
        world.Create(Shape.Rectangle(1000, 1000, Facing.PositiveY), Material.Lit(Color.Gray), new CastsShadow(false));
        var model = Creature.Load();
        for (var i = 0; i < count; i++)
        {
            var cell = Art.Cell(i, count) * 4;
            var animator = model.Spawn(world, Transform.At(cell.X, 0, cell.Y)).Read<Animator>();
            animator.Play(model.Animations[i % 2]).Time = i * 0.043f;
            animator.Speed = isStill ? 0 : 1;
            animator.SkipsUnseen = skipsUnseen;
        }

        return isStill ? () => { } : Sway(camera);
    }

    /// <summary>Boxes, each with a material and a texture of its own, all in view.</summary>
    public static Action Materials(App app, int count)
    {
        var box = Shape.Box(0.8f);
        for (var i = 0; i < count; i++)
        {
            var surface = new Surface { ColorMap = Art.Chequer(i, 16), Roughness = (i + 1f) / count };
            app.World.Create(box, Material.From(surface), Transform.At(new Vector3(Art.Cell(i, count), 0)));
        }

        return Sway(app.World.Create(Camera.Perspective(Angle.Degrees(60)), Transform.At(0, 0, MathF.Sqrt(count))));
    }

    /// <summary>Name plates 4 metres apart. About 200 are in view.</summary>
    public static Action Names(App app, int count)
    {
        var world = app.UseText().World;
        for (var i = 0; i < count; i++)
        {
            var cell = Art.Cell(i, count) * 4;
            var name = new Label($"Ranger {i:D5}") { Placement = Placement.Billboard };
            world.Create(name, Transform.At(cell.X, 2, cell.Y));
        }

        return Sway(world.Create(Camera.Perspective(Angle.Degrees(60), 0.1f, 56), Looking(from: new(0, 6, 28))));
    }

    private static Transform Looking(Vector3 from) => Transform.LookAt(from, Vector3.Zero);

    private static Action Sway(Entity camera)
    {
        var frame = 0;
        return () => camera.Get<Transform>().Position.X = 0.5f * MathF.Sin(++frame / 10f);
    }
}
