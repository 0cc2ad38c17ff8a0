namespace Engine.UI;

/// <summary>
/// Keeps the flexbox tree in step with the entities and the styles that have changed, and lays it out.
/// </summary>
internal sealed class WidgetTree(UserInterface ui, World world) : IDisposable
{
    private readonly HierarchyReader _moves = new(world);
    private readonly RemovalLog<Widget> _removals = world.TrackRemovals<Widget>();
    private readonly HashSet<Widget> _rearranged = [];
    private (Vector2 Size, float Scale, Theme Theme) _look;
    private bool _isBusy;

    /// <summary>Has a widget and all in it, hidden or not, measured and painted again.</summary>
    public static void Restyle(Widget widget)
    {
        widget.Remeasure();
        foreach (var child in widget.Children)
        {
            Restyle(child);
        }
    }

    /// <summary>
    /// Brings the layout up to date. It makes no structural change, and does nothing if nothing has changed.
    /// </summary>
    public void LayOut()
    {
        if (_isBusy)
        {
            return;
        }

        _isBusy = true;
        try
        {
            FollowEntities();
            FollowLook();
            ui.Root.Node.Arrange(new(ui.Size, ui.Size, ui.Size));
            ui.Overlay.Node.Arrange(new(ui.Size, ui.Size, ui.Size));
        }
        finally
        {
            _isBusy = false;
        }
    }

    /// <summary>Runs painting, during which the layout must hold still.</summary>
    public void Place(Placer placer)
    {
        _isBusy = true;
        try
        {
            placer.Place(ui.Root);
            placer.Place(ui.Overlay);
        }
        finally
        {
            _isBusy = false;
        }
    }

    public void Dispose()
    {
        _moves.Dispose();
        _removals.Dispose();
    }

    private static void ListChildren(Widget parent)
    {
        if (!parent.Entity.IsAlive)
        {
            return;
        }

        foreach (var entity in parent.Entity.Children)
        {
            if (entity.IsEnabled && Widget.Of(entity) is { } child)
            {
                parent.ShownChildren.Add(child);
                parent.Node.Children.Add(child.Node);
                child.ListedIn = parent;
                child.Node.Parent = parent.Node;
            }
        }

        // What arrives in a part that is scrolled out of view has yet to be culled.
        for (var above = parent; above is not null; above = above.ListedIn)
        {
            above.IsCulled = false;
        }

        parent.Remeasure();
    }

    private static void ForgetChildren(Widget parent)
    {
        foreach (var child in parent.ShownChildren)
        {
            child.ListedIn = null;
            child.Node.Parent = null;
        }

        parent.ShownChildren.Clear();
        parent.Node.Children.Clear();
    }

    private void FollowEntities()
    {
        while (_removals.TryTake(out _, out var removed))
        {
            NoteChildren(removed.ListedIn);
        }

        foreach (var entity in _moves.Take())
        {
            if (Widget.Of(entity) is { } moved)
            {
                NoteChildren(moved.ListedIn);
                NoteChildren(moved.Parent);
                Restyle(moved);
            }
        }

        // All let go before any takes up, since a widget may have moved from one to another.
        foreach (var parent in _rearranged)
        {
            ForgetChildren(parent);
        }

        foreach (var parent in _rearranged)
        {
            ListChildren(parent);
        }

        _rearranged.Clear();
    }

    private void NoteChildren(Widget? parent)
    {
        if (parent is not null)
        {
            _rearranged.Add(parent);
        }
    }

    private void FollowLook()
    {
        if (ui.Size != _look.Size || ui.Scale != _look.Scale)
        {
            ui.Popup?.Close();
            ui.Overlay.ShownChildren.ForEach(static dialog => dialog.Repaint());
            FollowEntities();
        }

        if (ui.Scale != _look.Scale || !ReferenceEquals(ui.Theme, _look.Theme))
        {
            Restyle(ui.Root);
            Restyle(ui.Overlay);
        }

        _look = (ui.Size, ui.Scale, ui.Theme);
    }
}
