/// <summary>A component of the game's own: it marks what can be collected.</summary>
internal struct Gem;

/// <summary>Places the gems and the crates, and holds the rules.</summary>
internal sealed class Level
{
    private static readonly Vector3[] _gemPlaces =
    [
        new(0, 0.8f, 0), new(-5, 0.8f, 2), new(5, 0.8f, 4), new(-4, 2.4f, -3),
        new(4, 0.8f, -5), new(12, 0.8f, 0), new(0, 0.8f, -9), new(2, 1.6f, -15),
    ];

    private static readonly Vector3[] _cratePlaces =
    [
        new(2.9f, 0.5f, -2), new(4, 0.5f, -2), new(5.1f, 0.5f, -2),
        new(3.45f, 1.5f, -2), new(4.55f, 1.5f, -2), new(4, 2.5f, -2),
    ];

    private readonly App _app;
    private readonly Score _score;
    private readonly Player _player;
    private readonly Shape _crateShape = Shape.Box();
    private readonly Material _wood = Material.Lit(Color.FromHex(0xe0a458));
    private readonly Shape _gemShape = Shape.Ellipsoid(new(0.7f, 1, 0.7f), bands: 2, sectors: 5);
    private readonly Material _gold = Material.From(new Surface
    {
        Color = Color.FromHex(0xffd93b),
        Emissive = Color.FromHex(0x7a5200),
        IsFaceted = true,
    });

    private readonly ParticleEmitter _sparks = new()
    {
        Color = Color.Yellow,
        ColorOverLife = ColorCurve.FadeOut,
        Speed = (2, 6),
        Life = 0.6f,
        Drag = 3,
    };

    // The parent of all that a restart replaces.
    private Entity _pieces;

    public Level(App app, Score score)
    {
        _app = app;
        _score = score;
        _player = new Player(app);
        app.World.Create(_sparks);
        app.Physics.ContactBegan += Collect;
        app.OnUpdate(SpinGems);

        var scenery = new Scenery(app.World);
        app.Systems.Add("Follow", time => scenery.Follow(_player.Entity.WorldPosition, time.Delta), Phase.LateUpdate);
        PlacePieces();
    }

    public void Restart()
    {
        _pieces.Destroy();
        _player.ReturnToStart();
        PlacePieces();
    }

    private void PlacePieces()
    {
        var world = _app.World;
        _pieces = world.Create(Transform.Identity);
        foreach (var place in _gemPlaces)
        {
            var reach = Collider.Sphere(1) with { IsTrigger = true };
            world.Create(new Gem(), _gemShape, _gold, reach, Transform.At(place)).SetParent(_pieces);
        }

        foreach (var place in _cratePlaces)
        {
            world.Create(_crateShape, _wood, Body.Dynamic(), Collider.Box(), Transform.At(place)).SetParent(_pieces);
        }

        _score.Reset(_gemPlaces.Length);
    }

    private void SpinGems(GameTime time) =>
        _app.World.Query((ref Transform transform, in Gem gem) => transform.RotateY(2 * time.Delta));

    private void Collect(Contact contact)
    {
        if (contact.Involves(_player.Entity, out var other) && other.Has<Gem>())
        {
            _sparks.Emit(40, new() { Position = other.WorldPosition });
            _app.Audio.Play(Sounds.Collect);
            other.Destroy();
            _score.AddOne();
        }
    }
}
