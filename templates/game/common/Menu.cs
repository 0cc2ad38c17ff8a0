/// <summary>The title, pause and result screens, which are one dialog. Time stands still while it is open.</summary>
internal sealed class Menu
{
    private readonly Dialog _dialog;
    private readonly Button _play;
    private readonly Button _restart;

    public Menu(App app, string help, Action restart)
    {
        _dialog = app.UI.Add(new Dialog(app.Window.Title) { PausesTime = true });
        var helpText = _dialog.Add(new TextBlock(help) { IsFaint = true, Alignment = HorizontalAlignment.Center });
        helpText.Style.Margin = new() { Bottom = 12 };
        _play = _dialog.Add(new Button("Play", _dialog.Close) { Kind = ButtonKind.Primary });
        _restart = _dialog.Add(new Button("Start again", () =>
        {
            restart();
            _dialog.Close();
        }));
        _dialog.Add(new Slider("Music", 1, volume => app.Audio.Music.Volume = volume));
        _dialog.Add(new Slider("Effects", 1, volume => app.Audio.Effects.Volume = volume));
        _dialog.Add(new Toggle("Full screen", false, isOn => app.Window.IsFullscreen = isOn));
        _dialog.Add(new Button("Quit", app.Quit));

        _restart.IsVisible = false;
        _dialog.Open();

        app.OnUpdate(_ =>
        {
            if (app.Input.WasPressed(Key.Escape) || app.Input.Gamepad.WasPressed(GamepadButton.Start))
            {
                Show("Paused", canResume: true);
            }
        });
    }

    public void Show(string heading, bool canResume)
    {
        _dialog.Heading.Text = heading;
        _dialog.CanCancel = canResume;
        _play.Caption = "Resume";
        _play.IsVisible = canResume;
        _restart.IsVisible = true;
        _dialog.Open();
    }
}
