namespace Engine.UI;

/// <summary>An app's widgets. It sees input before the game does, and is drawn over every camera.</summary>
/// <example><code>
/// var menu = app.UI.Add(new Dialog("Paused") { PausesTime = true });
/// menu.Add(new Button("Resume", menu.Close));
/// menu.Open();
/// </code></example>
public sealed class UserInterface : IPlugin, IDisposable
{
    private Placer _placer = null!;
    private OverlayCamera _camera = null!;
    private InputRouter _router = null!;
    private Takeover _takeover = null!;

    /// <summary>The box that fills the screen: a column, unless its style is changed.</summary>
    public Widget Root { get; } = new();

    /// <summary>What the widgets look like.</summary>
    public Theme Theme
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = Theme.Dark;

    /// <summary>Makes everything larger or smaller, on top of the display's scale: from 0.01 to 16.</summary>
    public float Zoom
    {
        get;
        set => field = value is >= 0.01f and <= 16
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The UI's zoom is from 0.01 to 16.");
    } = 1;

    /// <summary>The pixels in a UI unit: the display's scale times <see cref="Zoom"/>.</summary>
    public float Scale => _takeover.DisplayScale * Zoom;

    /// <summary>The size of the screen in UI units.</summary>
    public Vector2 Size => new Vector2(ScreenPixels.Width, ScreenPixels.Height) / Scale;

    /// <summary>
    /// Whether some control always has the focus, as in a dialog: for a screen that is all menu. Otherwise, arrows and
    /// the gamepad stay the game's until <see cref="Widget.Focus"/> is called or a text field is clicked.
    /// </summary>
    public bool KeepsFocus { get; set; }

    /// <summary>The control that has the focus, if any.</summary>
    public Widget? Focused
    {
        get
        {
            Refresh();
            return Focus.Current;
        }
    }

    /// <summary>Whether the mouse is on the UI, or a dialog is open.</summary>
    public bool IsUnderMouse => _router.Pointers.Covers(App.Input.MousePosition);

    internal App App { get; private set; } = null!;

    /// <summary>Holds the dialogs and any popup, the topmost last.</summary>
    internal Widget Overlay { get; } = new() { Style = { Justify = Align.Center, AlignItems = Align.Center } };

    /// <summary>The widget that input is confined to.</summary>
    internal Widget Scope => Overlay.ShownChildren is [.., var top] ? top : Root;

    internal bool IsModal => Overlay.ShownChildren.Count > 0;

    /// <summary>The list of the drop-down that was opened last.</summary>
    internal OptionList? Popup
    {
        get;
        set
        {
            field?.Destroy();
            field = value;
        }
    }

    internal PixelRect ScreenPixels => new(0, 0, App.Renderer.Size.X, App.Renderer.Size.Y);

    internal WidgetTree Tree { get; private set; } = null!;

    internal FocusKeeper Focus { get; private set; } = null!;

    internal TextRuler Ruler { get; private set; } = null!;

    /// <summary>Real seconds, which go on while the game is paused.</summary>
    internal double Now => App.World.Time.UnscaledElapsed;

    /// <summary>Adds a widget to <see cref="Root"/>, or a dialog over it.</summary>
    /// <returns>The widget.</returns>
    public T Add<T>(T widget)
        where T : Widget => (widget is Dialog ? Overlay : Root).Add(widget);

    /// <summary>
    /// Takes the focus away, so that the keyboard is the game's again. In a dialog it goes to the first control.
    /// </summary>
    public void ClearFocus() => Focus.Set(null);

    void IPlugin.Start(World world)
    {
        App = world.TryGetResource<App>(out var app)
            ? app.UseText()
            : throw new InvalidOperationException("The UI needs a window and input. Call UseUI on an App.");
        Tree = new(this, world);
        Focus = new(this);
        Ruler = new(this);
        _placer = new(this);
        _router = new(this);
        _takeover = new(this);
        var canvas = world.Create(new Name("ui"), Transform.Identity, new NotSaved());
        _camera = new(canvas);
        Root.Attach(this, canvas);
        Overlay.Attach(this, canvas);
        App.Input.AddHandler(_router.Take);
        App.Systems.Add("UI", Update, Phase.BeforeDraw, order: int.MaxValue);
    }

    void IDisposable.Dispose()
    {
        App.Input.RemoveHandler(_router.Take);
        App.Systems.Remove(Update);
        Tree.Dispose();
    }

    /// <summary>Brings the layout, the focus and what depends on them up to date.</summary>
    internal void Refresh()
    {
        if (!Root.Entity.IsAlive || !Overlay.Entity.IsAlive)
        {
            throw new InvalidOperationException(
                "The UI's own entities have been destroyed. Leave those under 'ui' alone, and call ui.Root.Clear().");
        }

        Tree.LayOut();
        Focus.Validate();
        _takeover.FollowDialogs();
    }

    private void Update(GameTime time)
    {
        _takeover.FollowDisplay();
        if (Popup is { IsSpent: true })
        {
            Popup = null;
        }

        Refresh();
        _router.Update();
        Refresh();
        (Focus.Current as TextField)?.Tick();
        _takeover.ShowCursor(_router.Pointers.Cursor);
        Tree.Place(_placer);
        _camera.Update(Root.ShownChildren.Count > 0 || IsModal, App.Window.ScreenScale);
    }
}
