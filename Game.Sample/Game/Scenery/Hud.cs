namespace Game.Sample.Game.Scenery;

/// <summary>
/// The panels and labels, laid out for a screen 720 pixels high. <see cref="Root"/> scales them to the real one.
/// </summary>
internal sealed class Hud
{
    public const float BarWidth = 220, BarHeight = 14;

    private static readonly Color _faint = new(0.6f, 0.8f, 0.95f);
    private readonly World _world;
    private readonly Font _font;

    public Hud(World world, Art art, Font font)
    {
        (_world, _font, Root) = (world, font, world.Create(new Name("hud"), new NotSaved(), Transform.Identity));
        Status = world.Create(new Name("status")).SetParent(Root);
        var left = AddPanel(Status, new(art.Frame, 260, 84) { Placement = Placement.TopLeft }, 16, -16);
        Wave = AddLabel(left, Placement.TopLeft, 20, -10, 15, _faint);
        Score = AddLabel(left, Placement.TopLeft, 19, -28, 40, Color.White);
        var right = AddPanel(Status, new(art.Frame, 260, 84) { Placement = Placement.TopRight }, -16, -16);
        var bar = new Panel(art.Bar, BarWidth, BarHeight) { Placement = Placement.TopRight, Pivot = Vector2.Zero };
        AddPanel(right, bar with { Color = new(1, 1, 1, 0.15f) }, -240, -20);
        HealthBar = AddPanel(right, bar, -240, -20);
        Arms = AddLabel(right, Placement.TopRight, -20, -46, 17, _faint);
        Banner = AddLabel(Status, Placement.Top, 0, -120, 44, Color.White);
    }

    public Entity Root { get; }

    public Entity Status { get; }

    public Entity Wave { get; }

    public Entity Score { get; }

    public Entity HealthBar { get; }

    public Entity Arms { get; }

    public Entity Banner { get; }

    private Entity AddPanel(Entity parent, Panel panel, float x, float y) =>
        _world.Create(panel, Transform.At(x, y)).SetParent(parent);

    private Entity AddLabel(Entity parent, Placement placement, float x, float y, float size, Color color) => _world
        .Create(
            new Label("")
            {
                Font = _font,
                Placement = placement,
                Size = size,
                Color = color,
                Outline = new(color, size > 30 ? 0.02f : 0),
            },
            Transform.At(x, y))
        .SetParent(parent);
}
