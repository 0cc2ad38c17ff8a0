namespace Engine.UI.Tests;

public class TextFieldTests
{
    private static Key Command => OperatingSystem.IsMacOS() ? Key.LeftSuper : Key.LeftControl;

    [Fact]
    public void TypingRepeatsAndDeletesWholeGraphemes() => WithField("", (screen, field) =>
    {
        var submitted = "";
        field.Submitted += text => submitted = text;
        screen.Tap(Key.W);
        screen.Input.SimulateText("Zoe\u0308 👨‍👩‍👧!");
        screen.Tap(Key.Left);
        screen.Input.Simulate(Key.Backspace, isDown: true);
        screen.Input.SimulateRepeat(Key.Backspace);
        screen.Input.SimulateRepeat(Key.Backspace);
        screen.Tap(Key.Home, Key.Delete, Key.Enter);
        Assert.Equal(("o!", "", false), (submitted, screen.Input.Text, screen.Input.WasPressed(Key.W)));
        Assert.True(screen.App.Window.TakesText);
        screen.Tap(Key.Escape);
        Assert.False(screen.App.Window.TakesText);
    });

    [Fact]
    public void TheClipboardCutsAndPastesOneLineWithinTheLimit() => WithField("one two", (screen, field) =>
    {
        screen.Tap(Key.End);
        screen.Chord(OperatingSystem.IsMacOS() ? Key.LeftAlt : Key.LeftControl, Key.LeftShift, Key.Left);
        screen.Chord(Command, Key.X);
        Assert.Equal(("one ", "two"), (field.Text, screen.App.Window.Clipboard));
        field.MaxLength = 6;
        screen.App.Window.Clipboard = "a\r\nb\0c😀😀";
        screen.Chord(Command, Key.A);
        screen.Chord(Command, Key.V);
        Assert.Equal("a bc😀", field.Text);
    });

    [Fact]
    public void TheMousePlacesTheCaretAndSelects() => WithField("alpha beta", (screen, field) =>
    {
        Vector2 Before(int index) => new(12 + new TextLayout("alpha beta", Font.Default, 16).GetCaret(index).X, 20);
        screen.Drag(Before(4), Before(1));
        Assert.Equal(1..4, field.Selection);
        screen.Click(Before(8));
        Assert.Equal(8..8, field.Selection);
        screen.Click(Before(8));
        Assert.Equal(6..10, field.Selection);
    });

    [Fact]
    public void ACompositionShowsWithoutEditingUntilItIsCommitted() => WithField("ab", (screen, field) =>
    {
        field.Selection = 1..1;
        screen.Wait();
        var caret = screen.App.Window.TextArea.X;
        screen.Input.SimulateComposition("nihon");
        screen.Tap(Key.Backspace);
        screen.Wait();
        Assert.Contains("anihonb", Labels(field));
        Assert.Equal(("ab", true), (field.Text, screen.App.Window.TextArea.X > caret + 20));
        screen.Input.SimulateText("日本");
        Assert.Equal(("a日本b", 3..3), (field.Text, field.Selection));
    });

    [Fact]
    public void ArrowsGoAcrossTheScreenAndSelectionsSplitWhereDirectionsMix() => WithField("ab אבג", (screen, field) =>
    {
        screen.Tap(Key.Home);
        List<int> visited = [];
        for (var i = 0; i < 6; i++)
        {
            screen.Tap(Key.Right);
            visited.Add(field.Selection.Start.Value);
        }

        Assert.Equal([1, 2, 6, 5, 4, 3], visited);
        field.Selection = 1..4;
        screen.Wait();
        var highlight = Theme.Dark.Accent with { A = 0.5f };
        Assert.Equal(2, field.Parts.Holder.Children.Count(part => part.TryGet(out Panel at) && at.Color == highlight));
    });

    [Fact]
    public void LongTextScrollsToKeepTheCaretInTheBox() => WithField(new('m', 200), (screen, field) =>
    {
        screen.Tap(Key.End);
        screen.Wait();
        Assert.InRange(screen.App.Window.TextArea.X, 426, 428);
        screen.Tap(Key.Home);
        screen.Wait();
        Assert.InRange(screen.App.Window.TextArea.X, 11, 12);
    });

    private static IEnumerable<string> Labels(Widget widget) =>
        widget.Parts.Holder.Children.Where(part => part.Has<Label>()).Select(part => part.Read<Label>().Text);

    private static void WithField(string text, Action<Screen, TextField> test) => Screen.Run(screen =>
    {
        var field = screen.UI.Add(new TextField("", text));
        Assert.True(field.Focus());
        test(screen, field);
    });

    [Fact]
    public void ACutThatCannotReachTheClipboardKeepsTheTextAndWarns() => Screen.Run(screen =>
    {
        using var log = new LogRecord("clipboard is held");
        var field = screen.UI.Add(new FieldWithHeldClipboard());
        field.Focus();
        screen.Chord(OperatingSystem.IsMacOS() ? Key.LeftSuper : Key.LeftControl, Key.X);
        Assert.Equal("kept", field.Text);
        Assert.Single(log.Messages);
    });

    private sealed class FieldWithHeldClipboard() : TextField("", "kept")
    {
        internal override void WriteClipboard(string text) => throw new GraphicsException("The clipboard is held.");
    }
}
