using Game.Sample.Game.Scenery;

namespace Game.Sample.Examples;

/// <summary>Every control, on two cards that stack when the window is narrow.</summary>
internal static class WidgetsExample
{
    private static readonly string[] _planets =
        ["Mercury", "Venus", "Earth", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune"];

    public static void Build(App app)
    {
        var ui = app.UI;
        ui.KeepsFocus = true;
        var page = ui.Add(new ScrollList { HasFrame = false, Style = { Grow = 1, Padding = 24 } });
        app.OnUpdate(_ => page.Background = ui.Theme.Well);
        var status = new TextBlock("Use the mouse, a finger, the keyboard or a gamepad.") { IsFaint = true, Size = 14 };
        page.Add(new Row(Settings(ui, status), Browser(ui, status))
        {
            Style =
            {
                Wrap = FlexWrap.Wrap,
                Gap = 24,
                Justify = Align.Center,
                AlignItems = Align.Stretch,
                Margin = new(0, Length.Auto),
            },
        });
    }

    private static Card Settings(UserInterface ui, TextBlock status)
    {
        var card = new Card(new TextBlock("Settings") { IsHeading = true }, status) { Style = { Width = 460 } };
        status.Style.Margin = new(0, 0, 0, 8);
        var progress = new ProgressBar("Progress", 0.65f);
        card.Add(new Toggle("Light theme", changed: isOn => ui.Theme = isOn ? Theme.Light : Theme.Dark));
        card.Add(new Toggle("Subtitles", isOn: true, isOn => status.Text = $"Subtitles are {(isOn ? "on" : "off")}."));
        card.Add(new Slider("Amount", progress.Value, value => progress.Value = value));
        card.Add(progress);
        card.Add(new DropDown("Zoom", ["75%", "100%", "125%", "150%"], 1, index => ui.Zoom = 0.75f + (index / 4f)));
        card.Add(new TextField("Name", changed: name => status.Text = $"Hello, {name}.") { Placeholder = "Type here" });
        card.Add(new TextField("Both directions", "Peace is שלום or سلام"));

        var buttons = card.Add(new Row { Style = { Justify = Align.End, Margin = new(0, 12, 0, 0) } });
        buttons.Add(new Button("Disabled") { IsEnabled = false });
        buttons.Add(new Button("Reset…", Question(ui, () => status.Text = "Nothing was lost.").Open));
        buttons.Add(new Button("Apply", () => status.Text = "Applied.") { Kind = ButtonKind.Primary });
        return card;
    }

    private static Card Browser(UserInterface ui, TextBlock status)
    {
        var globe = new Texture(Art.Paint(192, Globe), Sampler.LinearClamp);
        var picture = new Picture(globe) { Style = { Width = 96, Shrink = 0 } };
        var about = new TextBlock("A picture beside text that wraps, over a list that scrolls.") { IsFaint = true };
        var list = new ScrollList { Style = { Height = 230, Grow = 1, Margin = new(0, 8, 0, 0) } };
        for (var i = 0; i < _planets.Length; i++)
        {
            var name = _planets[i];
            var tint = Color.Lerp(ui.Theme.Accent, Color.Orange, i / 7f);
            list.Add(new Button(name, () => Pick(name, tint)) { Kind = ButtonKind.Flat });
        }

        picture.Tint = ui.Theme.Accent;
        var heading = new TextBlock("Planets") { IsHeading = true };
        return new(heading, new Row(picture, about) { Style = { Gap = 16 } }, list) { Style = { Width = 340 } };

        void Pick(string name, Color tint)
        {
            status.Text = $"You picked {name}.";
            picture.Tint = tint;
        }
    }

    private static Dialog Question(UserInterface ui, Action confirmed)
    {
        var dialog = ui.Add(new Dialog("Reset everything?"));
        dialog.Add(new TextBlock("This dialog takes all the input.") { Alignment = HorizontalAlignment.Center });
        var buttons = dialog.Add(new Row { Style = { Margin = new(0, 12, 0, 0) } });
        buttons.Add(new Button("Cancel", dialog.Close) { Style = { Grow = 1, Basis = 0 } });
        var reset = confirmed + dialog.Close;
        buttons.Add(new Button("Reset", reset) { Kind = ButtonKind.Primary, Style = { Grow = 1, Basis = 0 } });
        return dialog;
    }

    private static Color Globe(Vector2 at)
    {
        var normal = new Vector3(at, MathF.Sqrt(Math.Max(0, 1 - at.LengthSquared())));
        var light = Math.Max(0, Vector3.Dot(normal, Vector3.Normalize(new(-0.5f, -0.6f, 0.7f))));
        var shade = (0.25f + (0.85f * light)) * (0.9f + (0.1f * MathF.Sin((14 * at.Y) + (3 * at.X))));
        return new(shade, shade, shade, Math.Clamp((1 - at.Length()) * 64, 0, 1));
    }
}
