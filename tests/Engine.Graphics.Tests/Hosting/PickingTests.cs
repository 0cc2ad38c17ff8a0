using Engine.Graphics.Hosting;
using Engine.Graphics.Models;
using Engine.Graphics.Sprites;
using Engine.Graphics.Tests.Sprites;
using static Engine.Graphics.Tests.Sprites.Flats;

namespace Engine.Graphics.Tests.Hosting;

public class PickingTests
{
    private static readonly Ray _down = new(new(0, 0, 10), -Vector3.UnitZ);

    public static MatrixTheoryData<Backend, int> Seeds => new(Enum.GetValues<Backend>(), [1, 2, 3, 4]);

    [Theory, MemberData(nameof(Seeds))]
    public void APickNamesWhatThePixelShows(Backend backend, int seed) => Gpu.Run(backend, scene =>
    {
        scene.Renderer.Resize(120, 90);
        var lens = seed % 2 == 0 ? Camera.Perspective(Angle.Degrees(60), far: 17) : Camera.Orthographic(14);
        lens.Viewport = new(0.25f, 0.1f, 0.7f, 0.8f);
        var camera = scene.Add(lens, Transform.LookAt(seed < 3 ? new(0, 0, 14) : new(8, 5, 10), default));
        var entities = Scatter(scene.World, new(seed));
        var picture = scene.Draw();
        HashSet<Entity> picked = [];
        List<string> wrong = [];
        for (var i = 0; i < 120 * 90; i++)
        {
            var number = (int)MathF.Round(picture.GetPixel(i % 120, i / 120).R * 255);
            var middle = new Vector2((i % 120) + 0.5f, (i / 120) + 0.5f);
            var entity = PickAt(middle);
            picked.Add(entity);

            // The rasteriser rounds corners to a fine grid. A quad that cuts a solid is drawn up to a pixel into it.
            var slack = entities.IndexOf(entity) % 9 < 2 && entity != Entity.None ? 1 : 0.02f;
            Vector2[] around =
            [
                new(-1, -1), new(1, -1), new(-1, 1), Vector2.One, Vector2.UnitX, -Vector2.UnitX, Vector2.UnitY,
                -Vector2.UnitY,
            ];
            if (entity != entities[number] && !around.Any(way => PickAt(middle + (slack * way)) == entities[number]))
            {
                wrong.Add($"{entities.IndexOf(entity)} for {number}");
            }
        }

        Assert.True(wrong.Count <= 6, $"It picked {string.Join(", ", wrong.CountBy(pair => pair))}.");
        Assert.InRange(picked.Count, 30, 100);

        Entity PickAt(Vector2 pixel) =>
            camera.TryPickPixel(pixel, scene.Renderer.Size, out var hit) ? hit.Entity : Entity.None;
    });

    [Fact]
    public void ABareRayFindsBillboardsAsItsCameraShowsThem()
    {
        using var world = new World();
        var camera = world.Create(
            Camera.Perspective(Angle.Degrees(90)),
            Transform.LookAt(new(10, 0, 0), default).Rotated(Vector3.UnitX, Angle.Degrees(90)));
        var bar = world.Create(new Sprite(White) { Size = new(8, 1), Placement = Placement.Billboard });
        Assert.True(world.TryPick(camera.ScreenToRay(new(65, 50), new(100, 100)), out var hit));
        Assert.Equal(bar, hit.Entity);
        Assert.False(world.TryPick(camera.ScreenToRay(new(50, 65), new(100, 100)), out _));
    }

    [Fact]
    public void ASkinIsPickedWhereItIsPosed()
    {
        using var world = new World();
        using var model = SkinnedFlag.Load();
        model.Spawn(world).Read<Animator>().Play("slide");
        Assert.True(world.TryPick(_down, out _));
        world.Animate(0.5f);
        Assert.False(world.TryPick(_down, out _));
        Assert.True(world.TryPick(_down with { Origin = new(2.3f, 0, 10) }, out var hit));
        Assert.Equal(10, hit.Distance, 1e-4f);
    }

    [Fact]
    public void DistanceLayersAndFilterNarrowAPick()
    {
        using var world = new World();
        var near = world.Create(Shape.Box(), Transform.At(0, 0, 5));
        var far = world.Create(Shape.Box(), Transform.Identity);
        var apart = world.Create(Shape.Box(), Layers.Of(3), Transform.At(0, 0, 7));
        var hole = world.Create(new Sprite(new(Fixtures.Solid(Color.Transparent))), Transform.At(0, 0, 8));
        Assert.Equal(near, Pick(default));
        Assert.Equal(far, Pick(new() { Filter = entity => entity != near }));
        Assert.Equal(apart, Pick(new() { Layers = Layers.Of(3) }));
        Assert.Equal(hole, Pick(new() { IncludesClearPixels = true }));
        Assert.Equal(near, Pick(new() { MaxDistance = 4.6f }));
        Assert.Equal(Entity.None, Pick(new() { MaxDistance = 4.4f }));
        Assert.Throws<ArgumentOutOfRangeException>(() => new PickOptions { MaxDistance = float.NaN });
        Assert.Throws<InvalidOperationException>(() => Pick(new() { Filter = _ => world.TryPick(_down, out var _) }))
            .Names("filter");
        Assert.Equal(0, Allocations.Measure(() => Pick(default)));

        Entity Pick(PickOptions options) => world.TryPick(_down, options, out var hit) ? hit.Entity : Entity.None;
    }

    [Theory, BothBackends]
    public void APickInAQuerySeesEarlierWritesAndLosesNoLaterOnes(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Add(Camera.PixelExact());
        var sprite = scene.World.Create(Block(Red), Transform.At(100, 0));
        scene.Draw();
        scene.World.Query((ref Sprite block, ref Transform place) =>
        {
            place.Position.X = 0;
            Assert.True(scene.World.TryPick(_down, out var hit) && hit.Entity == sprite);
            place.Position.X = 20;
            block.Color = Green;
        });
        scene.Draw().Shows(Color.Black).Shows(52, 32, Green);
    });

    [Fact]
    public void RegionsListWhatTheyTouch()
    {
        using var world = new World();
        var camera = world.Create(Camera.Orthographic(100), Transform.At(0, 0, 10));
        var own = new Material(Fixtures.Showing("", "vec4(1)"));
        Entity[] row = [.. Enumerable.Range(0, 30).Select(i => world.Create(Transform.At(3 * i, 0)))];
        Array.ForEach(
            row,
            entity => _ = (entity.Id % 3) switch
            {
                0 => entity.Add(Block(Red, 1)),
                1 => entity.Add(Shape.Box()),
                _ => entity.Add(Shape.Box()).Add(own),
            });
        List<Entity> found = [camera];
        world.FindInSphere(new(9, 0, 0), 2.6f, found);
        Assert.Equal(row[2..5], found);
        world.FindInSphere(new(9, 0, 0), 2.4f, found);
        Assert.Equal(row[3..4], found);
        world.FindInBox(new(new(5, -1, 0), new(13, 1, 0)), found, new() { Filter = entity => entity != row[3] });
        Assert.Equal([row[2], row[4]], found);
        camera.FindInRectangle(new(63, 60), new(52, 40), new(100, 100), found);
        Assert.Equal(row[1..5], found);
        camera.FindInRectangle(new(52, 10), new(500, 40), new(100, 100), found);
        Assert.Empty(found);
        Assert.Throws<ArgumentException>(() => world.FindInSphere(default, -1, found)).Names("-1");
    }

    [Theory, BothBackends]
    public void ASeeThroughColourOnAnOpaqueMaterialGetsOneHint(Backend backend) => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(backend);
        using var log = new LogRecord("alpha of 0.3125");
        app.World.Create(Shape.Box(), new Color(1, 1, 1, 0.3125f), new StateTable { Blend = Blend.Alpha });
        var solid = app.World.Create(Shape.Box(), Color.White);
        app.Step();
        Assert.Empty(log.Messages);
        solid.Set(new Color(1, 1, 1, 0.3125f));
        Enumerable.Range(0, 40).ToList().ForEach(_ => app.Step());
        Assert.Contains("AlphaMode.Blend", Assert.Single(log.Messages));
    });

    /// <summary>Each entity's place in the list is its red.</summary>
    private static List<Entity> Scatter(World world, Random random)
    {
        var holed = new Texture(Paint(3, 2, (x, y) => x == y ? Color.Transparent : Color.White), Sampler.NearestClamp);
        var glass = new Material(ShaderProgram.Flat)
        {
            Order = DrawOrder.BackToFront,
            State = new() { DepthWrite = false },
        };
        float Within(float reach) => ((2 * random.NextSingle()) - 1) * reach;
        List<Entity> entities = [Entity.None];
        for (var number = 1; number <= 90; number++)
        {
            var color = new Color(number / 255f, 1, 0);
            var pose = Transform.At(Within(7), Within(7), Within(4)).Scaled(random.Next(4) == 0 ? -1 : 1, 1, 1);
            var turned = pose.Rotated(Vector3.Normalize(new(1, Within(2), 1)), Angle.Degrees(Within(180)));
            var sprite = new Sprite(holed)
            {
                Color = color,
                Size = new(2.3f),
                SortLayer = random.Next(3),
                FlipY = number % 2 == 0,
            };
            entities.Add((number % 9) switch
            {
                0 => world.Create(Shape.Box(1.5f), color, turned),
                1 => world.Create(Shape.Rectangle(2, 2), color, turned),
                2 => world.Create(Shape.Box(1.5f), color, glass, turned),
                3 => world.Create(sprite, turned),
                4 or 5 => world.Create(sprite, new SortByY(), pose with { Position = pose.Position with { Z = 0 } }),
                6 => world.Create(sprite with { Placement = Placement.Billboard }, turned),
                7 => world.Create(sprite with { Placement = Placement.Billboard }, Transform.At(1, 1))
                    .SetParent(entities[^1]),
                _ => world.Create(
                    sprite with
                    {
                        Placement = Placement.Screen(random.NextSingle(), random.NextSingle()),
                        Size = new(6),
                        Pivot = Vector2.Zero,
                    }),
            });
        }

        return entities;
    }
}
