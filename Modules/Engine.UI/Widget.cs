namespace Engine.UI;

/// <summary>
/// A box in the UI, and the base of every control. Once added it is the component of an entity, and that entity's
/// parent, order and enabling are the widget's.
/// </summary>
public partial class Widget
{
    private const int Deepest = 100;

    private readonly List<Widget> _waiting = [];
    private bool _isVisibleAtFirst = true;
    private bool _hasParent;

    /// <summary>A plain box round some children.</summary>
    public Widget(params ReadOnlySpan<Widget> children)
    {
        Node.Content = MeasureNode;
        foreach (var child in children)
        {
            Add(child);
        }
    }

    /// <summary>Its size, and how it lays out its children.</summary>
    public FlexStyle Style => Node.Style;

    /// <summary>Its entity; none until it is added to the UI.</summary>
    public Entity Entity { get; private set; }

    /// <summary>The widget that it is in, once it is in the UI.</summary>
    public Widget? Parent => Entity.IsAlive ? Of(Entity.Parent) : null;

    /// <summary>A copy of the list of the widgets in it, hidden ones included.</summary>
    public IReadOnlyList<Widget> Children =>
        Entity.IsAlive ? [.. Entity.Children.Select(Of).OfType<Widget>()] : [.. _waiting];

    /// <summary>Whether it is shown. While hidden it takes no room.</summary>
    public bool IsVisible
    {
        get => UI is null ? _isVisibleAtFirst : Entity.IsAlive && Entity.IsEnabled;
        set
        {
            _isVisibleAtFirst = value;
            if (UI is not null)
            {
                Parts.Show(Entity, value);
            }
        }
    }

    /// <summary>While false, it and all in it are faint, and take no presses or focus.</summary>
    public bool IsEnabled
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                WidgetTree.Restyle(this);
            }
        }
    } = true;

    /// <summary>
    /// The colour of its box, in place of the theme's. A plain box that has one keeps the pointer from the game.
    /// </summary>
    public Color? Background { get; set => SetAndRepaint(ref field, value); }

    /// <summary>
    /// Where it is, in UI units from the top left of the screen. Multiply by the UI's scale for pixels.
    /// </summary>
    public RectangleF Bounds
    {
        get
        {
            RequireUI().Tree.LayOut();
            var corner = Node.Position;
            for (var above = ListedIn; above is not null; above = above.ListedIn)
            {
                corner += above.Node.Position - new Vector2(0, above.ScrolledBy);
            }

            return new(corner.X, corner.Y, Node.Size.X, Node.Size.Y);
        }
    }

    internal UserInterface? UI { get; private set; }

    internal FlexNode Node { get; } = new();

    /// <summary>Its visible children, as of the last layout.</summary>
    internal List<Widget> ShownChildren { get; } = [];

    /// <summary>The widget whose <see cref="ShownChildren"/> have it.</summary>
    internal Widget? ListedIn { get; set; }

    internal Parts Parts { get; private set; } = null!;

    internal Placed Placed { get; set; }

    internal bool IsCulled { get; set; }

    internal bool NeedsPaint { get; set; } = true;

    internal bool HasWorkBelow { get; set; } = true;

    internal bool PaintDependsOnPosition { get; set; }

    internal bool IsEnabledInTree => IsEnabled && ListedIn?.IsEnabledInTree != false;

    internal virtual float ScrolledBy => 0;

    internal virtual bool CutsChildren => Node.Style.Clips;

    /// <summary>The theme of the UI that it is in.</summary>
    protected Theme Theme => UI?.Theme ?? Theme.Dark;

    /// <summary>Adds a child after its others.</summary>
    /// <returns>The child.</returns>
    public T Add<T>(T child)
        where T : Widget
    {
        ArgumentNullException.ThrowIfNull(child);
        if (child is Dialog && this != UI?.Overlay)
        {
            throw new ArgumentException($"The {child} covers the whole screen. Add it with ui.Add.", nameof(child));
        }

        if (child._hasParent || child.UI is not null || child.Holds(this))
        {
            throw new ArgumentException(
                $"The {child} has been added already, or holds the {this}. Move a widget with Entity.SetParent.",
                nameof(child));
        }

        if (Depth() + child.Height() > Deepest)
        {
            throw new ArgumentException($"With the {child}, widgets would nest over {Deepest} deep.", nameof(child));
        }

        if (UI is null)
        {
            _waiting.Add(child);
        }
        else
        {
            child.Attach(RequireUI(), Entity);
        }

        child._hasParent = true;
        return child;
    }

    /// <summary>Destroys its entity, with everything in it. Doing so again does nothing.</summary>
    public void Destroy()
    {
        if (UI is null || this == UI.Root)
        {
            throw new InvalidOperationException($"The {this} is the root, or has not been added. Call Clear instead.");
        }

        if (Entity.IsAlive)
        {
            Entity.Destroy();
        }
    }

    /// <summary>Destroys the widgets in it.</summary>
    public void Clear()
    {
        _waiting.Clear();
        foreach (var child in Children)
        {
            child.Destroy();
        }
    }

    /// <summary>Its type.</summary>
    public override string ToString() => GetType().Name;

    internal static Widget? Of(Entity entity) => entity.IsAlive && entity.TryGet(out Widget? widget) ? widget : null;

    internal void Attach(UserInterface ui, Entity parent)
    {
        Entity = parent.World.Create(new Name(ToString()), this, Transform.Identity).SetParent(parent);
        Parts = new(parent.World.Create(new Name("parts")).SetParent(Entity));
        UI = ui;
        Parts.Show(Entity, _isVisibleAtFirst);
        _waiting.ForEach(child => child.Attach(ui, Entity));
        _waiting.Clear();
    }

    internal UserInterface RequireUI() => UI is not null && Entity.IsAlive
        ? UI
        : throw new InvalidOperationException($"The {this} is not in the UI: add it first, and do not destroy it.");

    internal bool IsIn(Widget ancestor) => this == ancestor || ListedIn?.IsIn(ancestor) == true;

    internal void PaintWith(Painter painter) => Paint(painter);

    /// <summary>Has it painted again before the next frame is drawn.</summary>
    protected internal void Repaint()
    {
        NeedsPaint = true;
        for (var widget = this; widget is not null; widget = widget.ListedIn)
        {
            widget.HasWorkBelow = true;
        }
    }

    /// <summary>
    /// Has it measured and painted again, after a change to what <see cref="MeasureContent"/> depends on.
    /// </summary>
    protected internal void Remeasure()
    {
        Node.Invalidate();
        Repaint();
    }

    /// <summary>Draws it, under its children. This runs only after <see cref="Repaint"/> or a new layout.</summary>
    protected virtual void Paint(Painter painter)
    {
        if (Background is { } color)
        {
            painter.Fill(painter.Area, color, Theme.Radius);
        }
    }

    /// <summary>The size that it needs inside its padding, if it has no children.</summary>
    /// <param name="width">The room across: zero asks for its narrowest, and infinity for its natural size.</param>
    protected virtual Vector2 MeasureContent(float width) => Vector2.Zero;

    /// <summary>From the top of content of some height to its first baseline; NaN if it has no text.</summary>
    private protected virtual float BaselineIn(float height) => float.NaN;

    private protected virtual Answer MeasureNode(Vector2 known, float room)
    {
        var size = MeasureContent(Math.Max(0, room));
        return new(size, BaselineIn(known.Y.Or(size.Y)));
    }

    private protected void SetAndRepaint<T>(ref T stored, T value)
    {
        if (!EqualityComparer<T>.Default.Equals(stored, value))
        {
            stored = value;
            Repaint();
        }
    }

    private protected void SetAndRemeasure<T>(ref T stored, T value)
    {
        if (!EqualityComparer<T>.Default.Equals(stored, value))
        {
            stored = value;
            Remeasure();
        }
    }

    /// <summary>The part of a rectangle that lies inside its padding.</summary>
    private protected RectangleF Inside(RectangleF area) => new(
        area.X + Node.Frame.Start.X,
        area.Y + Node.Frame.Start.Y,
        Math.Max(0, area.Width - Node.Frame.Sum.X),
        Math.Max(0, area.Height - Node.Frame.Sum.Y));

    private bool Holds(Widget other) => this == other || _waiting.Exists(child => child.Holds(other));

    private int Depth() => 1 + (Parent?.Depth() ?? 0);

    private int Height() => 1 + _waiting.Select(child => child.Height()).DefaultIfEmpty().Max();
}
