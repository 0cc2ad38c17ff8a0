namespace Engine.UI.Tests;

public class ControlTests
{
    [Theory, InlineData("keys"), InlineData("pad"), InlineData("mouse"), InlineData("touch")]
    public void EveryDeviceWorksEveryControlAndTheGameSeesNothing(string device) => Screen.Run(screen =>
    {
        List<string> log = [];
        var toggle = new Toggle("Sound", changed: isOn => log.Add($"{isOn}"));
        var slider = new Slider("Level", 1, level => log.Add($"{level}"), max: 2) { Step = 1 };
        var choice = new DropDown("Size", ["S", "M", "L"], changed: index => log.Add($"size {index}"));
        var dialog = screen.UI.Add(new Dialog("", toggle, new Button("Off") { IsEnabled = false }, slider, choice));
        var done = dialog.Add(new Button("Done", dialog.Close));
        dialog.Closed += () => log.Add("closed");
        dialog.Open();
        void Point(Widget widget, float across = 0.5f)
        {
            if (device == "mouse")
            {
                screen.Click(widget, across);
                return;
            }

            var pixel = screen.PixelOf(widget, across);
            screen.Input.SimulateTouch(0, pixel, isDown: true);
            screen.Input.SimulateTouch(0, pixel, isDown: false);
        }

        if (device == "keys")
        {
            screen.Tap(Key.Space, Key.Down, Key.Right, Key.Tab, Key.Enter, Key.Down, Key.Enter, Key.Down, Key.Enter);
        }
        else if (device == "pad")
        {
            const GamepadButton Accept = GamepadButton.South, Down = GamepadButton.Down;
            screen.Tap(Accept, Down, GamepadButton.Right, Down, Accept, Down, Accept, GamepadButton.East);
        }
        else
        {
            Point(toggle);
            Point(slider, 0.8f);
            Point(choice, 0.7f);
            Point(screen.UI.Popup.Children[1]);
            Point(done);
        }

        Assert.Equal(["True", "2", "size 1", "closed"], log);
        var input = screen.Input;
        Assert.False(input.WasPressed(Key.Enter) || input.WasReleased(Key.Enter) || input.WasPressed(MouseButton.Left));
        Assert.False(input.Gamepad.WasPressed(GamepadButton.East) || input.Touches.Length > 0);
    }, scale: 2);

    [Fact]
    public void AHudTakesOnlyWhatLandsOnIt() => Screen.Run(screen =>
    {
        var clicks = 0;
        var button = screen.UI.Add(new Button("Map", () => clicks++) { Style = { Width = 80 } });
        var text = screen.UI.Add(new TextBlock("Score"));
        screen.Click(button);
        screen.Wait();
        Assert.Equal((1, false), (clicks, screen.Input.WasPressed(MouseButton.Left)));
        Assert.Equal((true, CursorShape.Hand), (screen.UI.IsUnderMouse, screen.App.Window.Cursor));
        screen.Tap(Key.Space);
        Assert.True(screen.Input.WasPressed(Key.Space));

        screen.Drag(screen.PixelOf(button), screen.PixelOf(text));
        screen.Wait();
        Assert.Equal(CursorShape.Arrow, screen.App.Window.Cursor);
        screen.Drag(screen.PixelOf(text), screen.PixelOf(button));
        Assert.Equal((1, true), (clicks, screen.Input.WasReleased(MouseButton.Left)));

        Assert.True(button.Focus());
        screen.Tap(Key.Enter, Key.W, Key.Escape);
        Assert.Equal((2, true, false), (clicks, screen.Input.WasPressed(Key.W), button.HasFocus));
    });

    [Fact]
    public void DialogsStackPauseAndGiveTheFocusAndTheMouseBack() => Screen.Run(screen =>
    {
        var clicks = 0;
        var behind = screen.UI.Add(new Button("Behind", () => clicks++));
        var sure = screen.UI.Add(new Dialog("Sure?", new Button("Yes")));
        var quit = new Button("Quit", sure.Open);
        var pause = screen.UI.Add(new Dialog("Paused", new Button("Resume"), quit) { LetsThrough = [Key.P] });
        pause.PausesTime = true;
        screen.App.Window.CapturesMouse = true;
        pause.Open();
        screen.Click(behind, 0.01f);
        screen.Tap(Key.W, Key.P, Key.F11, Key.Up, Key.Enter);
        Assert.Equal([false, true, true], new[] { Key.W, Key.P, Key.F11 }.Select(screen.Input.WasPressed));
        Assert.Equal((0, true, false), (clicks, sure.IsOpen, quit.Focus()));
        screen.Tap(Key.Escape);
        Assert.True(quit.HasFocus && screen.App.World.Time.IsPaused && !screen.App.Window.CapturesMouse);
        screen.Tap(Key.Escape);
        Assert.True(screen.UI.Focused is null && !screen.App.World.Time.IsPaused && screen.App.Window.CapturesMouse);
    });

    [Fact]
    public void AHeldStickRepeatsWhileTimeIsPaused() => Screen.Run(screen =>
    {
        var slider = new Slider("Level", 0, max: 100) { Step = 1 };
        screen.UI.Add(new Dialog("", slider) { PausesTime = true }).Open();
        screen.Input.Gamepads[2].Simulate(GamepadAxis.LeftX, 1);
        screen.Wait(20);
        Assert.Equal((1, Vector2.Zero), (slider.Value, screen.Input.Gamepads[2].LeftStick));
        screen.Wait(40);
        screen.Input.Gamepads[2].Simulate(GamepadAxis.LeftX, 0);
        screen.Wait(40);
        Assert.InRange(slider.Value, 7, 8);
    });

    [Fact]
    public void AListScrollsByWheelFingerBarAndFocusAndPaintsOnlyWhatShows() => Screen.Run(screen =>
    {
        var clicks = 0;
        var list = screen.UI.Add(new ScrollList { Style = { Height = 132 } });
        var rows = Enumerable.Range(0, 500).Select(i => list.Add(new Button($"Row {i}", () => clicks++))).ToArray();
        var after = screen.UI.Add(new Button("After"));
        screen.Wait();
        Assert.Equal(4, rows.Count(row => row.Parts.Holder.Children.Any()));
        screen.Input.SimulateMouseMove(new(50, 50));
        screen.Input.SimulateWheel(new(0, -2));
        Assert.Equal((96, Vector2.Zero), (list.Offset, screen.Input.Wheel));

        screen.Input.SimulateTouch(0, new(50, 100), isDown: true);
        screen.Input.SimulateTouch(0, new(50, 70), isDown: true);
        screen.Input.SimulateTouch(0, new(50, 70), isDown: false);
        Assert.Equal((126, 0), (list.Offset, clicks));

        screen.Drag(new(434, 20), new(434, 300));
        Assert.Equal((500 * 40) - 120, list.Offset);
        rows[9].Focus();
        screen.Tap(Key.Down, Key.Down, Key.Down);
        Assert.Equal((true, 400), (rows[12].HasFocus, list.Offset));

        // Row 14 would be here, but is cut off.
        screen.Click(new Vector2(50, 190));
        Assert.Equal(0, clicks);
        rows[0].Focus();
        screen.Tap(Key.End, Key.Down);
        Assert.True(after.HasFocus);
    });

    [Fact]
    public void ALongDialogOpensAtItsTopAndAPadReadsItThrough() => Screen.Run(screen =>
    {
        var dialog = screen.UI.Add(new Dialog("Terms", new Widget { Style = { Height = 400 } }, new Button("Agree")));
        dialog.Open();
        screen.Tap(GamepadButton.Down);
        Assert.Equal(40, dialog.Offset);
        screen.Tap([.. Enumerable.Repeat(GamepadButton.Down, 10)]);
        Assert.Equal(dialog.MaxOffset, dialog.Offset);
    });

    [Fact]
    public void AControlMayDestroyItselfAndAnOrphanedListCloses() => Screen.Run(screen =>
    {
        screen.UI.KeepsFocus = true;
        var first = screen.UI.Add(new Button("Once"));
        first.Clicked += first.Destroy;
        var choice = screen.UI.Add(new DropDown("", ["a", "b"]));
        screen.Click(first);
        screen.Tap(Key.Enter);
        Assert.True(choice.IsOpen);
        choice.Destroy();
        screen.Wait();
        screen.Tap(Key.Enter);
        Assert.True(screen.Input.WasPressed(Key.Enter));
    });
}
