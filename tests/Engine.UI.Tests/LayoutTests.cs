using RectangleF = System.Drawing.RectangleF;

namespace Engine.UI.Tests;

public class LayoutTests
{
    [Fact]
    public void FreeRoomIsSharedAgainWhenAnItemMeetsItsLimit() => Screen.Run(screen =>
    {
        Widget[] boxes =
        [
            new() { Style = { Grow = 1, MaxWidth = 50 } },
            new() { Style = { Grow = 1 } },
            new() { Style = { Grow = 3, Height = 10, AlignSelf = Align.End } },
        ];
        screen.UI.Add(new Row(boxes) { Style = { AlignItems = Align.Stretch, Height = 50, Padding = 5, Gap = 10 } });
        Assert.Equal([new(5, 5, 50, 40), new(65, 5, 90, 40), new(165, 35, 270, 10)], boxes.Select(box => box.Bounds));
    });

    [Fact]
    public void TheEntitiesAreTheTree() => Screen.Run(screen =>
    {
        var boxes = Enumerable.Range(0, 4).Select(_ => screen.UI.Add(new Widget { Style = { Height = 10 } })).ToArray();
        Assert.Equal(30, boxes[3].Bounds.Y);
        boxes[0].Entity.SetEnabled(false);
        Assert.Equal(20, boxes[3].Bounds.Y);
        boxes[1].Entity.Destroy();
        Assert.Equal(10, boxes[3].Bounds.Y);
        boxes[3].Entity.MoveBefore(boxes[2].Entity);
        Assert.Equal((0, 10), (boxes[3].Bounds.Y, boxes[2].Bounds.Y));
        boxes[3].Style.Padding = new(7, 0);
        boxes[2].Entity.SetParent(boxes[3].Entity);
        Assert.Equal(new RectangleF(7, 0, 426, 10), boxes[2].Bounds);
    });

    [Fact]
    public void AChangeSolvesOnlyTheBoxesAboveIt() => Screen.Run(screen =>
    {
        var text = new TextBlock("short");
        var aside = new Column(new TextBlock("elsewhere"), new Row(new Button("a"), new Button("b")));
        screen.UI.Add(new Column(aside, new Column(text)));
        var height = text.Bounds.Height;
        var before = TimesSolved(aside);
        text.Text = string.Join(' ', Enumerable.Repeat("much longer", 12));
        Assert.InRange(text.Bounds.Height / height, 1.99f, 4.01f);
        Assert.Equal(before, TimesSolved(aside));
    });

    [Fact]
    public void RandomEditsGiveTheSameLayoutAsSolvingEveryBoxAgain() => Screen.Run(screen =>
    {
        var random = new Random(5);
        List<Widget> widgets = [screen.UI.Add(new Widget())];
        for (var round = 0; round < 300; round++)
        {
            Edit(widgets[random.Next(widgets.Count)]);
            screen.Wait();
            var shown = widgets.FindAll(widget => widget.Entity.IsActive);
            var patched = shown.ConvertAll(widget => widget.Bounds);
            widgets.ForEach(widget => widget.Node.Invalidate());
            Assert.Equal(shown.ConvertAll(widget => widget.Bounds), patched);
            Assert.All(shown, widget => Assert.InRange(widget.Entity.WorldPosition.X - widget.Bounds.X, -0.51f, 0.51f));
        }

        void Edit(Widget widget)
        {
            Length length = random.Next(3) == 0 ? Length.Percent(random.Next(100)) : random.Next(200);
            object _ = random.Next(10) switch
            {
                0 => widget.Style.Width = length,
                1 => widget.Style.MaxHeight = length,
                2 => widget.Style.Direction = (FlexDirection)random.Next(4),
                3 => widget.Style.AlignItems = (Align)random.Next(8),
                4 => widget.Style.Wrap = (FlexWrap)random.Next(3),
                5 => widget.Style.Grow = random.Next(3),
                6 => widget.IsVisible = widget == widgets[0] || random.Next(3) > 0,
                _ => Grow(widget),
            };
        }

        Widget Grow(Widget parent)
        {
            widgets.Add(parent.Add<Widget>(random.Next(2) == 0 ? new TextBlock("some words here") : new Row()));
            return parent;
        }
    });

    [Fact]
    public void MisuseIsRefusedAtTheCall() => Screen.Run(screen =>
    {
        var button = screen.UI.Add(new Button("Go"));
        Assert.Contains("Button \"Go\"", Assert.Throws<ArgumentException>(() => screen.UI.Add(button)).Message);
        Assert.Throws<ArgumentException>(() => button.Add(new Dialog("Inside")));
        Assert.Throws<InvalidOperationException>(() => new Dialog("Loose").Open());
        Assert.Throws<ArgumentOutOfRangeException>(() => button.Style.Width = float.NaN);
        Assert.Throws<ArgumentOutOfRangeException>(() => new DropDown("Size", ["one"], selected: 1));
        Assert.Throws<ArgumentException>(() => new Slider("Flat", 0, min: 1, max: 1));
        button.Destroy();
        Assert.Throws<InvalidOperationException>(() => button.Add(new Widget()));
        screen.Wait();
        Assert.Empty(screen.UI.Root.Children);
    });

    internal static int TimesSolved(Widget widget) => widget.Node.TimesSolved + widget.Children.Sum(TimesSolved);
}
