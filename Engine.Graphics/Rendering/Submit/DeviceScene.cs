using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Tells a view from the others of its scene. It names no camera object, so that none is kept alive.</summary>
/// <param name="Camera">The node of its camera.</param>
/// <param name="Layers">The layers that it draws.</param>
/// <param name="Shadow">The number of the camera's shadow view that it is, from 1; 0 for the camera's own.</param>
/// <param name="IsWarming">Whether it sees everything, to have its programs compiled.</param>
internal readonly record struct ViewKey(NodeId Camera, uint Layers, int Shadow = 0, bool IsWarming = false);

/// <summary>One view's draw list, with each of its phases on a device.</summary>
internal sealed class DeviceView
{
    public DeviceView(IDeviceLimits device)
    {
        List = new(device);
        Phases = Array.ConvertAll(List.Phases.ToArray(), phase => new CallList(phase));
    }

    public DrawList List { get; }

    public CallList[] Phases { get; }

    public long LastFrame { get; set; }

    /// <summary>Whether something that it draws shows shadows.</summary>
    public bool ReceivesShadows()
    {
        foreach (var phase in List.Phases)
        {
            foreach (ref readonly var command in phase.Commands)
            {
                if (command.Batch.State.Use is { Program.ReceivesShadows: true })
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether it draws glass, which is always among the blended things.</summary>
    public bool ReadsBackdrop()
    {
        foreach (ref readonly var command in List.PhaseOf(PhaseSet.Blended).Commands)
        {
            if (command.Batch.State.Use is { Program.ReadsBackdrop: true })
            {
                return true;
            }
        }

        return false;
    }

    public void Release()
    {
        foreach (var phase in Phases)
        {
            phase.Release();
        }
    }
}

/// <summary>One device's tables and views of a scene.</summary>
internal sealed class DeviceScene : Mirror
{
    private const int IdleFrames = 120;

    private readonly Dictionary<ViewKey, DeviceView> _views = [];
    private long _frame;

    public TableMirror Transforms { get; } = new(BufferKind.RowTable, "transforms");

    public TableMirror Values { get; } = new(BufferKind.RowTable, "uniform values");

    /// <summary>Sends what has changed. Each view calls it, since some values are its own.</summary>
    public void Upload(Scene scene)
    {
        Transforms.WriteChanges(Cache, scene.Transforms.Matrices, scene.Transforms.Stamps);
        Values.WriteChanges(Cache, scene.Values.All, scene.Values.Stamps);
    }

    public DeviceView ViewFor(ViewKey key, IDeviceLimits device)
    {
        if (!_views.TryGetValue(key, out var view))
        {
            view = new(device);
            _views[key] = view;
        }

        view.LastFrame = _frame;
        return view;
    }

    public void ForgetWarmingViews()
    {
        foreach (var (key, view) in _views)
        {
            if (key.IsWarming)
            {
                view.Release();
                _views.Remove(key);
            }
        }
    }

    /// <summary>Lets go of the views that have not been drawn for a while.</summary>
    public void EndFrame()
    {
        _frame++;
        Bytes = Transforms.Bytes + Values.Bytes;
        foreach (var (key, view) in _views)
        {
            if (_frame - view.LastFrame > IdleFrames)
            {
                view.Release();
                _views.Remove(key);
                continue;
            }

            foreach (var phase in view.Phases)
            {
                Bytes += phase.Bytes;
            }
        }
    }

    public override void Release()
    {
        foreach (var (_, view) in _views)
        {
            view.Release();
        }

        Transforms.Release();
        Values.Release();
        _views.Clear();
        Bytes = 0;
    }
}
