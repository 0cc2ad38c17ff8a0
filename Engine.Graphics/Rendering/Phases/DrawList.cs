using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>The phases of a view, in the order that they are drawn.</summary>
[Flags]
internal enum PhaseSet : byte
{
    None = 0,
    Background = 1,
    Tree = 2,
    Blended = 4,
    Overlay = 8,
    Scene = Background | Tree | Blended,
    All = Scene | Overlay,
}

/// <summary>
/// What one view draws: the items that it sees, each in its phase. It is kept from frame to frame and patched.
/// </summary>
internal sealed class DrawList : IVisibilityListener
{
    private readonly PhaseContext _context;
    private readonly VisibleSet _visible;
    private readonly RenderPhase[] _phases =
        [new LayerPhase(DrawOrder.Background), new TreePhase(), new BlendedPhase(), new LayerPhase(DrawOrder.Overlay)];

    // By item. It is stale for items that are not in view.
    private PhaseSet[] _phaseOfItem = [];
    private int _shown;

    public DrawList(IDeviceLimits device)
    {
        _context = new(device);
        _visible = new(this);
    }

    /// <summary>In the order of the bits of <see cref="PhaseSet"/>.</summary>
    public ReadOnlySpan<RenderPhase> Phases => _phases;

    /// <summary>How many items on the view's layers it does not see.</summary>
    public int Culled { get; private set; }

    public RenderPhase PhaseOf(PhaseSet one) => _phases[BitOperations.TrailingZeroCount((int)one)];

    public bool Shows(ItemId item) => _visible.Items.Contains(item) && _phaseOfItem[item] != PhaseSet.None;

    public void Update(Scene scene, View view, bool isBatching, bool seesAll = false)
    {
        var settings = new PhaseSettings(
            view.Layers,
            view.IsShadow,
            isBatching,
            view.Target.DepthFormat is not null,
            view.Target.ColorArray.Length,
            scene.Batches.LayoutVersion);

        // The plain path keeps nothing, so that it can be held against all that is patched.
        if (settings != _context.Settings || !isBatching || seesAll || !_visible.CanFollow(scene))
        {
            Clear(scene);
        }

        _context.Scene = scene;
        _context.Settings = settings;
        _context.SortView = new(view);
        try
        {
            Patch(scene, view, culls: isBatching && !seesAll);
        }
        catch
        {
            // No view has these settings, so the next update starts again.
            _context.Settings = default;
            throw;
        }
        finally
        {
            _context.Scene = null!;
        }
    }

    /// <summary>Tells the scene's poser of each entity with a pose that this view draws.</summary>
    public void ShowPoses(Scene scene)
    {
        if (scene.Poser is not { } poser)
        {
            return;
        }

        foreach (var item in _visible.Items.Intersect(scene.Index.Posed))
        {
            if (_phaseOfItem[item] != PhaseSet.None)
            {
                poser.Show(scene.Hierarchy.Tree.EntityOf(scene.Items[new(item)].Node));
            }
        }
    }

    void IVisibilityListener.Entered(ItemId item)
    {
        var batch = _context.Scene.Items.BatchOf(item);
        if (!batch.IsDrawnBy(_context.Settings.Layers, _context.Settings.IsShadow))
        {
            _phaseOfItem[item] = PhaseSet.None;
            return;
        }

        var phase = PhaseFor(batch.Order);
        _phaseOfItem[item] = phase;
        PhaseOf(phase).Add(item, batch, _context);
        _shown++;
    }

    void IVisibilityListener.Left(ItemId item)
    {
        if (_phaseOfItem[item] != PhaseSet.None)
        {
            PhaseOf(_phaseOfItem[item]).Remove(item);
            _shown--;
        }
    }

    private static PhaseSet PhaseFor(DrawOrder order) => order switch
    {
        DrawOrder.Tree => PhaseSet.Tree,
        DrawOrder.Background => PhaseSet.Background,
        DrawOrder.Overlay => PhaseSet.Overlay,
        _ => PhaseSet.Blended,
    };

    private void Clear(Scene scene)
    {
        _visible.Reset(scene);
        _shown = 0;
        foreach (var phase in _phases)
        {
            phase.Clear();
        }
    }

    private void Patch(Scene scene, View view, bool culls)
    {
        Arrays.Grow(ref _phaseOfItem, scene.Items.IdLimit);
        _visible.Update(scene, view, culls);
        _context.UnappliedFrustum = _context.Settings.IsBatching ? null : _visible.Frustum;
        foreach (var phase in _phases)
        {
            phase.Commit(_context);
        }

        Culled = scene.Batches.CountItems(view.Layers, view.IsShadow) - _shown;
    }
}
