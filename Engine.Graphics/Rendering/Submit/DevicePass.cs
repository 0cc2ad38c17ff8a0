using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>What a view clears before it draws.</summary>
/// <param name="WholeTarget">First, for all of its target.</param>
/// <param name="Viewport">Second, for its own pixels.</param>
internal readonly record struct ViewClears(ClearValues WholeTarget, ClearValues Viewport);

/// <summary>
/// Opens and closes the device's passes for one view at a time. A pass opens as late as it can, so that clears of the
/// whole target are free with it.
/// </summary>
internal sealed class DevicePass(ResourceCache cache, ProgramCache programs) : IDisposable
{
    /// <summary>Counts since the renderer last reset them.</summary>
    public FrameStatistics Counts;

    private readonly PartialClear _partialClear = new(programs);
    private DeviceScene? _scene;
    private DeviceBuffer? _instances;
    private ClearValues _waitingClear;
    private bool _isOpen;

    /// <summary>Rises whenever what was bound is lost.</summary>
    public int Generation { get; private set; }

    /// <summary>Set while views and effects only have their programs compiled.</summary>
    public WarmUp? WarmUp { get; set; }

    public void Start(DeviceScene scene, View view, in ViewClears clears)
    {
        _scene = scene;
        _waitingClear = default;
        Clear(view, view.WholeTarget, clears.WholeTarget);
        Clear(view, view.Viewport, clears.Viewport);
    }

    /// <param name="view">The view that was started.</param>
    /// <param name="instances">The table that the next draw reads; null if it reads none.</param>
    public void Open(View view, DeviceBuffer? instances)
    {
        if (!_isOpen)
        {
            cache.Device.BeginPass(view.TargetOnDevice.Framebuffer, _waitingClear);
            _isOpen = true;
            _waitingClear = default;
            _instances = null;
            Generation++;
            Counts.Passes++;
        }

        // Some table must be bound even where none is read.
        instances ??= _instances ?? _scene!.Values.Buffer;
        if (instances != _instances)
        {
            _instances = instances;
            cache.Device.SetTables(instances, _scene!.Transforms.Buffer, _scene.Values.Buffer);
        }
    }

    public void Clear(View view, PixelRect area, ClearValues clear)
    {
        var layout = view.TargetOnDevice.Layout;
        clear = new(
            layout.Colors.Length > 0 ? clear.Color : null,
            layout.Depth is not null ? clear.Depth : null,
            layout.Depth is { HasStencil: true } ? clear.Stencil : null);
        area = area.Intersect(view.WholeTarget);
        if (clear.IsEmpty || area.IsEmpty)
        {
            return;
        }

        if (area == view.WholeTarget)
        {
            Close();
            var earlier = _waitingClear;
            _waitingClear =
                new(clear.Color ?? earlier.Color, clear.Depth ?? earlier.Depth, clear.Stencil ?? earlier.Stencil);
            return;
        }

        Open(view, null);
        _partialClear.Draw(view, area, clear);
        Generation++;
        Counts.DrawCalls++;
    }

    /// <summary>Does the clears that nothing was drawn after, and brings the target's mip levels up to date.</summary>
    public void Finish(View view)
    {
        Open(view, null);
        Close();
        foreach (var color in view.TargetOnDevice.Colors)
        {
            color.RefreshMipmaps();
        }
    }

    public void Close()
    {
        if (_isOpen)
        {
            _isOpen = false;
            cache.Device.EndPass();
        }
    }

    public void Dispose() => _partialClear.Dispose();
}
