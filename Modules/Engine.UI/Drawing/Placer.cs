namespace Engine.UI;

/// <summary>Where a widget is on the screen, and the pixels that it is cut to, if any.</summary>
internal readonly record struct Placed(PixelRect Pixels, PixelRect? Clip);

/// <summary>Moves and paints the widgets that have changed, and passes over the subtrees that have not.</summary>
internal sealed class Placer(UserInterface ui)
{
    private readonly Painter _painter = new(ui);

    public void Place(Widget root) => Place(root, Vector2.Zero, 0, new(default, null));

    private static void Cull(Widget widget)
    {
        if (!widget.IsCulled)
        {
            widget.IsCulled = true;
            Parts.Show(widget.Parts.Holder, isShown: false);
            widget.ShownChildren.ForEach(Cull);
        }
    }

    /// <param name="widget">What to place.</param>
    /// <param name="origin">Its parent's corner, unscrolled, in UI units.</param>
    /// <param name="scroll">The pixels by which its ancestors have scrolled it up.</param>
    /// <param name="parent">Its parent's pixels, and the clip for its children.</param>
    private void Place(Widget widget, Vector2 origin, int scroll, Placed parent)
    {
        // Each edge is rounded where it lies on the screen, so that neighbours never gap or overlap.
        var corner = origin + widget.Node.Position;
        var start = Vector2.Round(corner * ui.Scale, MidpointRounding.AwayFromZero);
        var size = Vector2.Round((corner + widget.Node.Size) * ui.Scale, MidpointRounding.AwayFromZero) - start;
        var placed = new Placed(new((int)start.X, (int)start.Y - scroll, (int)size.X, (int)size.Y), parent.Clip);
        var isOutOfView = placed is { Clip: { } clip, Pixels.IsEmpty: false } && clip.Intersect(placed.Pixels).IsEmpty;
        if (isOutOfView && widget.IsCulled)
        {
            return;
        }

        Parts.Update(widget.Entity, Transform.At(placed.Pixels.X - parent.Pixels.X, parent.Pixels.Y - placed.Pixels.Y));
        var hasMoved = placed != widget.Placed || widget.IsCulled;
        if (!hasMoved && !widget.HasWorkBelow && !widget.Node.HasNewLayout)
        {
            return;
        }

        Parts.Clip(widget.Entity, placed.Clip);
        if (isOutOfView)
        {
            Cull(widget);
            return;
        }

        var hasResized = size != new Vector2(widget.Placed.Pixels.Width, widget.Placed.Pixels.Height);
        widget.NeedsPaint |= hasResized || widget.Node.HasNewLayout || (hasMoved && widget.PaintDependsOnPosition);
        widget.Placed = placed;
        widget.IsCulled = false;
        widget.HasWorkBelow = false;
        widget.Node.HasNewLayout = false;
        Parts.Show(widget.Parts.Holder, isShown: true);
        if (widget.NeedsPaint)
        {
            Paint(widget);
        }

        var inner = placed with { Clip = ClipInside(widget) };
        scroll += (int)MathF.Round(widget.ScrolledBy * ui.Scale);
        foreach (var child in widget.ShownChildren)
        {
            Place(child, corner, scroll, inner);
        }
    }

    private void Paint(Widget widget)
    {
        widget.NeedsPaint = false;
        _painter.Begin(widget.Parts, widget.Placed, widget.IsEnabledInTree);
        widget.PaintWith(_painter);
        widget.Parts.End();
        widget.PaintDependsOnPosition = _painter.DependsOnPosition;
    }

    private PixelRect? ClipInside(Widget widget)
    {
        var (pixels, clip) = widget.Placed;
        if (!widget.CutsChildren)
        {
            return clip;
        }

        // A list's children stop short of its hairline border.
        var hairline = Math.Min((int)MathF.Ceiling(ui.Scale), pixels.Height / 2);
        var rim = widget is ScrollList { HasFrame: true } ? hairline : 0;
        var inside = pixels with { Y = pixels.Y + rim, Height = pixels.Height - (2 * rim) };
        return inside.Intersect(clip ?? ui.ScreenPixels);
    }
}
