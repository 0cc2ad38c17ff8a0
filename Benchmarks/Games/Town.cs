namespace Benchmarks.Games;

/// <summary>
/// Props on plots of 5 by 5 metres, from 200 meshes and 50 textured materials, under a sun with shadows.
/// </summary>
internal sealed class Town
{
    private const float Plot = 5;
    private const int CarCount = 500;
    private const int CarsReplaced = 20;

    private readonly Random _random = new(1);
    private readonly App _app;
    private readonly Shape[] _meshes;
    private readonly Material[] _materials;
    private readonly Entity[] _props;
    private readonly Entity _camera;
    private readonly float _side;
    private readonly bool _mixesPairs;
    private int _frame;

    /// <param name="app">Where to build it.</param>
    /// <param name="count">The number of props.</param>
    /// <param name="inView">About how many of them the camera sees; a twentieth by default.</param>
    /// <param name="mixesPairs">Whether any mesh may have any material. Otherwise each mesh has one.</param>
    public Town(App app, int count, int? inView = null, bool mixesPairs = false)
    {
        _app = app;
        _side = Plot * MathF.Sqrt(count);
        _mixesPairs = mixesPairs;
        _meshes = [.. Enumerable.Range(0, 200).Select(NewMesh)];
        _materials = [.. Enumerable.Range(0, 50).Select(NewMaterial)];

        // With this lens, the ground in view is about the square of the far distance.
        var far = Plot * MathF.Sqrt(inView ?? count / 20);
        _camera = World.Create(Camera.Perspective(Angle.Degrees(60), 0.5f, far), Transform.Identity);
        var sun = new DirectionalLight(Color.White) { CastsShadows = true, ShadowDistance = 80 };
        World.Create(sun, Transform.LookAt(new(3, 5, 2), Vector3.Zero));
        World.Create(new AmbientLight(Color.White, 0.25f));
        World.Create(Shape.Rectangle(_side, _side, Facing.PositiveY), Material.Lit(Color.Gray), new CastsShadow(false));
        _props = new Entity[count];
        for (var i = 0; i < count; i++)
        {
            var plot = Art.Cell(i, count) * Plot;
            _props[i] = NewProp(new Vector3(plot.X, 1, plot.Y) + (Art.AnyVector(_random) with { Y = 0 }));
        }

        Fly();
    }

    private World World => _app.World;

    /// <summary>Takes the camera 30 centimetres further round a circle.</summary>
    public void Fly()
    {
        var radius = _side / 6;
        var turn = Quaternion.CreateFromAxisAngle(Vector3.UnitY, ++_frame * 0.3f / radius);
        var eye = Vector3.Transform(new(radius, 12, 0), turn);
        _camera.Set(Transform.LookAt(eye, eye + Vector3.Transform(new(0, -0.1f, -1), turn)));
    }

    /// <summary>Cars of five parts drive about as the camera flies. The oldest make way for new ones.</summary>
    public Action Traffic()
    {
        var body = Shape.Box(new Vector3(1.8f, 1.2f, 4));
        var wheel = Shape.Cylinder(0.35f, 0.35f, 0.25f);
        Vector3[] hubs = [new(-1, -0.6f, -1.4f), new(1, -0.6f, -1.4f), new(-1, -0.6f, 1.4f), new(1, -0.6f, 1.4f)];
        Entity NewCar()
        {
            // At slightly different heights, so that the roofs of cars which overlap do not lie in one plane.
            var reach = new Vector3(_side / 2, 0.2f, _side / 2);
            var start = Transform.At(Vector3.UnitY + (Art.AnyVector(_random) * reach));
            var motion = new Motion((Art.AnyVector(_random) * 0.3f) with { Y = 0 });
            var car = World.Create(body, _materials[_random.Next(8)], start, motion);
            foreach (var hub in hubs)
            {
                World.Create(wheel, _materials[^1], Transform.At(hub)).SetParent(car);
            }

            return car;
        }

        var cars = new Queue<Entity>(Enumerable.Range(0, CarCount).Select(_ => NewCar()));
        return () =>
        {
            World.Query(static (ref Transform transform, in Motion motion) => transform.Position += motion.PerFrame);
            for (var i = 0; i < CarsReplaced; i++)
            {
                cars.Dequeue().Destroy();
                cars.Enqueue(NewCar());
            }

            Fly();
        };
    }

    /// <summary>A different hundredth of the props is replaced in each frame, with the camera still.</summary>
    public Action Rebuilding()
    {
        _random.Shuffle(_props);
        var each = _props.Length / 100;
        return () =>
        {
            foreach (ref var prop in _props.AsSpan(++_frame % 100 * each, each))
            {
                var place = prop.Read<Transform>().Position;
                prop.Destroy();
                prop = NewProp(place);
            }
        };
    }

    /// <summary>One ray through the lower half of the view. Nothing else changes.</summary>
    public void Pick()
    {
        var size = _app.Window.Size;
        var pixel = new Vector2(_random.Next(size.X), _random.Next(size.Y / 2, size.Y));
        World.TryPick(_camera.ScreenToRay(pixel, size), out _);
    }

    /// <summary>Moves some props into a row over the town, higher each time, and returns them.</summary>
    public Entity[] LiftSomeProps()
    {
        var moved = _random.GetItems(_props, 8).Distinct().ToArray();
        var height = 20 * ++_frame;
        foreach (var (i, prop) in moved.Index())
        {
            prop.Get<Transform>().Position = new(10 * i, height, 0);
        }

        return moved;
    }

    /// <summary>The ray is a little off the prop's axis, where its triangles meet.</summary>
    public Entity PickFromAbove(Entity prop)
    {
        var ray = new Ray(prop.WorldPosition + new Vector3(0.03f, 10, 0.02f), -Vector3.UnitY);
        return World.TryPick(ray, out var hit) ? hit.Entity : Entity.None;
    }

    private static Material NewMaterial(int number) => Material.From(
        new Surface { ColorMap = Art.Chequer(number, 64, mipmaps: true), Roughness = 1 - (number / 80f) });

    private Shape NewMesh(int number)
    {
        var size = new Vector3(2, 4.5f, 2) + (Art.AnyVector(_random) * new Vector3(1, 3.5f, 1));
        return (number % 3) switch
        {
            0 => Shape.Ellipsoid(size, 6, 8),
            1 => Shape.Box(size),
            _ => Shape.Cylinder(size.X / 4, size.Z / 2, size.Y),
        };
    }

    private Entity NewProp(Vector3 place)
    {
        var mesh = _random.Next(_meshes.Length);
        var material = _mixesPairs ? _random.Next(_materials.Length) : mesh % _materials.Length;
        var pose = Transform.At(place).Rotated(Vector3.UnitY, Angle.Degrees(_random.Next(360)));
        return World.Create(_meshes[mesh], _materials[material], pose);
    }
}

internal record struct Motion(Vector3 PerFrame);
