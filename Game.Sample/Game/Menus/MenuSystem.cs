namespace Game.Sample.Game.Menus;

/// <summary>The title, pause and game-over menus, and which of them is shown.</summary>
internal sealed class MenuSystem : ISystem
{
    private static readonly Color _pink = new(1, 0.45f, 0.85f);

    private readonly App _app;
    private readonly UserInterface _ui;
    private readonly Session _session;
    private readonly Bindings _bindings;
    private readonly OptionsMenu _options;
    private readonly Dictionary<Stage, (Dialog Dialog, TextBlock Message)> _menus = [];
    private Dialog? _shown;

    public MenuSystem(App app, Session session, Bindings bindings, Font font)
    {
        _app = app;
        _session = session;
        _bindings = bindings;
        _ui = app.UI;
        _ui.Theme = Theme.Dark with
        {
            Font = font,
            TextSize = 19,
            HeadingSize = 40,
            ControlHeight = 48,
            Radius = 10,
            Accent = Color.FromHex(0x1B86D9),
            Surface = new(0.04f, 0.05f, 0.12f, 0.94f),
            Control = Color.FromHex(0x1A2442),
            Well = Color.FromHex(0x050713),
            FaintText = new(0.6f, 0.75f, 0.9f),
            Border = new(0.35f, 0.8f, 1, 0.3f),
            Scrim = new(0, 0, 0.03f, 0.3f),
        };
        _options = new(app, session.Preferences, bindings);

        // Steering starts the game too.
        AddMenu(Stage.Title, "SWARM", "Play", Key.Left, Key.Right, Key.W, Key.A, Key.S, Key.D);
        AddMenu(Stage.Paused, "PAUSED", "Resume", Key.P);
        AddMenu(Stage.Over, "GAME OVER", "Play again");
        Show();
    }

    public void Update(World world, GameTime time) => Show();

    private void Show()
    {
        // Like the HUD, the menus grow with the window.
        var window = _app.Window;
        var fit = Math.Min(window.Size.X / 900f, window.Size.Y / 720f);
        _ui.Zoom = Math.Clamp(fit * _session.Preferences.MenuSize / window.Scale, 0.01f, 16);
        var (dialog, message) = _menus.GetValueOrDefault(_session.Stage);
        if (_options.IsOpen)
        {
            dialog = null;
            _options.Update();
        }

        if (dialog != _shown)
        {
            _shown?.Close();
            _shown = dialog;
            message?.Text = Message();
            dialog?.Open();
        }
    }

    private void AddMenu(Stage stage, string title, string action, params InputBinding[] letsThrough)
    {
        var message = new TextBlock("")
        {
            IsFaint = true,
            Size = 16,
            Alignment = HorizontalAlignment.Center,
            Style = { Margin = new(0, 0, 0, 16) },
        };
        var dialog = _ui.Add(new Dialog(title, message)
        {
            CanCancel = false,
            LetsThrough = [Key.Escape, GamepadButton.Start, .. letsThrough],
            Heading = { Size = title.Length > 6 ? 64 : 84, Color = _pink, Style = { Margin = 0 } },
            Style = { Width = 540, Padding = new(44, 24, 44, 40), Gap = 10 },
        });
        dialog.Add(new Button(action, () => _session.Controls.Confirm = true) { Kind = ButtonKind.Primary });
        dialog.Add(new Button("Options", _options.Open));
        dialog.Add(new Button("Quit", _app.Quit));
        _menus[stage] = (dialog, message);
    }

    private string Message()
    {
        if (_session.Stage != Stage.Over)
        {
            return $"Move: WASD, arrows or left stick\nThe turret aims itself, or by IJKL or right stick\n" +
                $"Bomb: {OptionsMenu.Describe(_bindings.Bomb)}\nPause: P or Start     Quit: Esc";
        }

        var pilot = _session.Preferences.Pilot is { Length: > 0 } name ? name : "You";
        return $"{pilot} scored {_session.Score:N0} points, in wave {_session.Wave}\nBest: {_session.BestScore:N0}";
    }
}
