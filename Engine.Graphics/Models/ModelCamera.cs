using Engine.Core.Maths;
using Engine.Graphics.Rendering;

namespace Engine.Graphics.Models;

/// <summary>
/// What each spawned copy of a model makes its own camera from. Its height is in radians, or if orthographic in units.
/// </summary>
internal sealed record ModelCamera(string Name, bool IsOrthographic, float Height, float Near, float Far)
{
    public Camera Create() =>
        IsOrthographic ? Camera.Orthographic(Height, Near, Far) : Camera.Perspective(Angle.Radians(Height), Near, Far);
}
