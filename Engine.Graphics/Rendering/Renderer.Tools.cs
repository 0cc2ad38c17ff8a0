using Engine.Core.Ecs;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Rendering.Tools;

namespace Engine.Graphics.Rendering;

public sealed partial class Renderer
{
    /// <summary>How long the last frame took to take in the world's changes.</summary>
    internal TimeSpan SceneUpdateTime { get; private set; }

    /// <summary>Draws a frame whose device calls all go through a filter.</summary>
    internal void Draw(ReadOnlySpan<World> worlds, DeviceFilter filter)
    {
        Cache.Device = Programs.Device = filter;
        try
        {
            Draw(worlds);
        }
        finally
        {
            Cache.Device = Programs.Device = Device;
        }
    }

    /// <summary>The same, for a frame that is not the game's and so is left out of the figures.</summary>
    internal void DrawExtra(World world, DeviceFilter filter)
    {
        var before = (Statistics, SceneUpdateTime);
        try
        {
            Draw([world], filter);
        }
        finally
        {
            (Statistics, SceneUpdateTime) = before;
        }
    }

    /// <summary>Throws whatever drawing the world would, and draws nothing.</summary>
    internal void DryRun(World world, Action<View, DeviceView, PhaseSet>? onView = null) =>
        DrawExtra(world, new DryRunDevice(Device, onView));
}
