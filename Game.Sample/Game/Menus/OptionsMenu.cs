namespace Game.Sample.Game.Menus;

/// <summary>The options, which take effect as they are changed.</summary>
internal sealed class OptionsMenu
{
    private readonly Window _window;
    private readonly Dialog _dialog;
    private readonly Toggle _fullscreen;

    public OptionsMenu(App app, Preferences preferences, Bindings bindings)
    {
        _window = app.Window;
        _dialog = app.UI.Add(new Dialog("Options") { Style = { Width = 620, Padding = 32 } });
        _dialog.Add(new TextField("Pilot", preferences.Pilot, name => preferences.Pilot = name)
        {
            Placeholder = "Your name",
            MaxLength = 24,
        });
        _dialog.Add(new Slider("Screen shake", preferences.Shake, amount => preferences.Shake = amount));
        _dialog.Add(VolumeSlider(app.Audio.Music));
        _dialog.Add(VolumeSlider(app.Audio.Effects));
        _fullscreen = _dialog.Add(new Toggle("Full screen", changed: isOn => _window.IsFullscreen = isOn));
        string[] sizes = ["Small", "Medium", "Large"];
        _dialog.Add(new DropDown("Menu size", sizes, 1, size => preferences.MenuSize = 0.8f + (size / 5f)));
        _dialog.Add(RebindButton("Bomb", bindings.Bomb));
        var back = _dialog.Add(new Button("Back", _dialog.Close) { Kind = ButtonKind.Primary });
        back.Style.Margin = new(0, 12, 0, 0);
    }

    public bool IsOpen => _dialog.IsOpen;

    public static string Describe(InputAction action) => string.Join(
        " or ", action.Bindings.Select(binding => binding.IsGamepad ? $"pad {binding.Name}" : binding.Name));

    public void Open() => _dialog.Open();

    /// <summary>Follows F11, which works here too.</summary>
    public void Update() => _fullscreen.IsOn = _window.IsFullscreen;

    // Squared, so that the middle of the slider sounds about half as loud.
    private static Slider VolumeSlider(AudioBus bus) =>
        new(bus.Name, MathF.Sqrt(bus.Volume), amount => bus.Volume = amount * amount);

    private static Button RebindButton(string name, InputAction action)
    {
        var button = new Button("");
        void ShowBindings() => button.Caption = $"{name}: {Describe(action)}";
        button.Clicked += () =>
        {
            button.Caption = "Press a key or a button. Esc or Start cancels";
            action.Rebind(ShowBindings);
        };
        ShowBindings();
        return button;
    }
}
