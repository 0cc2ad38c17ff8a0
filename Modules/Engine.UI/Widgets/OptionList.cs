namespace Engine.UI;

/// <summary>The open list of a drop-down: under its box, or over it if there is more room there.</summary>
internal sealed class OptionList : ScrollList
{
    private const float Distance = 4;
    private const float MostRows = 7.5f;

    private readonly DropDown _owner;

    public OptionList(DropDown owner, RectangleF box, UserInterface ui)
    {
        _owner = owner;
        var options = owner.Options;
        for (var i = 0; i < options.Count; i++)
        {
            var index = i;
            var option = Add(new Button(options[i], () => owner.Choose(index)) { Kind = ButtonKind.Flat });
            option.Background = i == owner.Selected ? ui.Theme.Accent with { A = 0.3f } : null;
        }

        var wanted = (Math.Min(MostRows, options.Count) * ui.Theme.ControlHeight) + (2 * Distance);
        var below = ui.Size.Y - box.Bottom - (2 * Distance);
        var above = box.Top - (2 * Distance);
        var opensDown = below >= wanted || below >= above;
        var height = Math.Clamp(opensDown ? below : above, 0, wanted);
        var top = opensDown ? box.Bottom + Distance : box.Top - Distance - height;
        var scrolls = height < options.Count * ui.Theme.ControlHeight;
        Style.IsAbsolute = true;
        Style.Width = box.Width;
        Style.Height = height;
        Style.Inset = new(box.Left, top, Length.Auto, Length.Auto);
        Style.Padding = new(Distance, Distance, scrolls ? 12 : Distance, Distance);
    }

    /// <summary>Whether it has been closed, or its drop-down has gone or can no longer be used.</summary>
    public bool IsSpent =>
        !IsVisible || _owner is not { Entity: { IsAlive: true, IsActive: true }, IsEnabledInTree: true };

    // It only hides, since the layout closes it too and must make no structural change.
    public void Close()
    {
        if (IsVisible)
        {
            IsVisible = false;
        }
    }

    protected internal override bool OnCommand(UICommand command)
    {
        var leaves = command is UICommand.Cancel or UICommand.Next or UICommand.Previous;
        if (leaves)
        {
            Close();
        }

        return leaves;
    }

    private protected override void PaintBox(Painter painter)
    {
        painter.Shadow(painter.Area with { Y = 6 }, Theme.Shadow, Theme.Radius, 14);
        painter.Box(painter.Area, Color.Lerp(Theme.Surface, Theme.Control, 0.5f), Theme.SurfaceSkin, Theme.Radius);
    }
}
