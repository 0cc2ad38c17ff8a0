using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Hosting;

/// <summary>
/// Warns, once, of a see-through colour on a built-in material that does not blend. A fade may start at any time, so it
/// looks now and then, at a few entities each time.
/// </summary>
internal sealed class OpaqueColorHint
{
    private const int FramesBetweenLooks = 16;
    private const int EntitiesPerLook = 2048;

    private long _frames;
    private int _toSkip;
    private bool _hasWarned;

    /// <summary>Call after each frame is drawn.</summary>
    public void Look(World world)
    {
        if (_hasWarned || _frames++ % FramesBetweenLooks != 0)
        {
            return;
        }

        var passed = 0;
        foreach (var chunk in world.Chunks(EntitiesWith<Color, Shape>.Description))
        {
            var colors = chunk.Read<Color>();
            var end = Math.Min(colors.Length, _toSkip + EntitiesPerLook - passed);
            for (var i = Math.Max(0, _toSkip - passed); i < end && !_hasWarned; i++)
            {
                if (colors[i].A < 1)
                {
                    WarnIfOpaque(Scene.Of(world), chunk.EntityAt(i), colors[i]);
                }
            }

            passed += colors.Length;
        }

        _toSkip = _toSkip + EntitiesPerLook < passed ? _toSkip + EntitiesPerLook : 0;
    }

    private void WarnIfOpaque(Scene scene, Entity entity, Color color)
    {
        foreach (var item in scene.Items.At(new(entity.Id)))
        {
            if (!_hasWarned &&
                scene.Items.BatchOf(item) is { IsOpaque: true, State.Use.Program.KeepsVerticesInPlace: true })
            {
                _hasWarned = true;
                Log.Write(
                    LogLevel.Warning,
                    $"The {entity} has a Color with an alpha of {color.A}, but its material is opaque, so nothing " +
                    $"shows through " +
                    "it. Give it Material.From(new Surface { AlphaMode = AlphaMode.Blend }).");
            }
        }
    }
}
