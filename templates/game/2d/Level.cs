/// <summary>A component of the game's own: it marks what can be collected.</summary>
internal struct Coin;

/// <summary>Builds the map, and holds the rules.</summary>
internal sealed class Level
{
    // # is ground, o is a coin and P is the player.
    private static readonly string[] _map =
    [
        "                                     o                      ",
        "                                   #####                    ",
        "                   o                        o               ",
        "                 #####         ###        ####           o  ",
        "             o                                         #####",
        "            ####           ###                      ########",
        "#                       o                o       ###########",
        "#  P   o  ##           ####           #######  #############",
        "####################  ##############  #######  #############",
        "####################  ##############  #######  #############",
        "####################  ##############  #######  #############",
    ];

    private readonly App _app;
    private readonly Score _score;
    private readonly Player _player;
    private readonly List<Entity> _coins = [];
    private readonly ParticleEmitter _sparks = new()
    {
        Placement = Placement.World,
        Color = Color.Yellow,
        ColorOverLife = ColorCurve.FadeOut,
        Size = 3,
        Speed = (15, 50),
        Life = 0.5f,
        Drag = 4,
    };

    public Level(App app, Score score)
    {
        _app = app;
        _score = score;
        app.Physics.Gravity = new(0, -420, 0);
        app.World.Create(_sparks);
        foreach (var place in PlacesOf('#'))
        {
            var isCovered = TileAt(place.X, place.Y - 1) == '#';
            app.World.Create(isCovered ? Art.Earth : Art.Grass, Collider.Box(Art.TileSize, Art.TileSize), At(place));
        }

        foreach (var place in PlacesOf('o'))
        {
            _coins.Add(app.World.Create(new Coin(), Art.Coin, Collider.Sphere(6) with { IsTrigger = true }, At(place)));
        }

        _player = new Player(app, At(PlacesOf('P').Single()));
        app.Physics.ContactBegan += Collect;
        app.OnUpdate(_ => SpinCoins());

        var scenery = new Scenery(app.World);
        app.Systems.Add("Follow", _ => scenery.LookAt(ViewCenter()), Phase.LateUpdate);
        Restart();
    }

    public void Restart()
    {
        _coins.ForEach(coin => coin.SetEnabled(true));
        _player.ReturnToStart();
        _score.Reset(_coins.Count);
    }

    private static char TileAt(int column, int row) => row < 0 ? ' ' : _map[row][column];

    // The map's rows go down, and the world's y goes up.
    private static Transform At(Int2 place) =>
        Transform.At(place.X * Art.TileSize, (_map.Length - 1 - place.Y) * Art.TileSize);

    private static IEnumerable<Int2> PlacesOf(char tile)
    {
        for (var row = 0; row < _map.Length; row++)
        {
            for (var column = 0; column < _map[row].Length; column++)
            {
                if (TileAt(column, row) == tile)
                {
                    yield return new Int2(column, row);
                }
            }
        }
    }

    // The camera stops short of the map's ends.
    private float ViewCenter()
    {
        const float Margin = 13 * Art.TileSize;
        var lastColumn = (_map[0].Length - 1) * Art.TileSize;
        return Math.Clamp(_player.Entity.WorldPosition.X, Margin, Math.Max(Margin, lastColumn - Margin));
    }

    private void SpinCoins()
    {
        var width = MathF.Cos(3 * (float)_app.World.Time.Elapsed);
        _app.World.Query((ref Sprite sprite, in Coin coin) => sprite.Size = new(1 + (5 * Math.Abs(width)), 6));
    }

    private void Collect(Contact contact)
    {
        if (contact.Involves(_player.Entity, out var other) && other.Has<Coin>())
        {
            _sparks.Emit(24, new() { Position = other.WorldPosition });
            _app.Audio.Play(Sounds.Collect);
            other.SetEnabled(false);
            _score.AddOne();
        }
    }
}
