using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>
/// Where a thing must be for parallel light to cast its shadow into a camera's view: that view, swept towards the
/// light.
/// </summary>
internal sealed class CasterVolume
{
    // Filters and biases read a shadow map this far from the point that they shade.
    private const float MarginInTexels = 16;

    private readonly List<Vector4> _planes = new(Frustum.PlaneCount * Frustum.PlaneCount);
    private float _margin;

    /// <summary>Makes it hold everything.</summary>
    public void Clear() => _planes.Clear();

    public void Set(in Frustum camera, View shadow)
    {
        var travel = -new Vector3(shadow.ViewMatrix.M13, shadow.ViewMatrix.M23, shadow.ViewMatrix.M33);
        _margin = MarginInTexels * 2 / MathF.Abs(shadow.Projection.M11 * shadow.Viewport.Width);
        _planes.Clear();
        for (var i = 0; i < Frustum.PlaneCount; i++)
        {
            var inward = Vector3.Dot(camera[i].AsVector3(), travel);
            if (inward > 0)
            {
                continue;
            }

            // Light does not enter through this plane. With each through which it does, it makes one that lies along
            // the light.
            _planes.Add(camera[i]);
            for (var other = 0; other < Frustum.PlaneCount; other++)
            {
                var otherInward = Vector3.Dot(camera[other].AsVector3(), travel);
                if (otherInward > 0)
                {
                    _planes.Add((camera[i] * otherInward) - (camera[other] * inward));
                }
            }
        }
    }

    public bool Touches(in Bounds box)
    {
        var half = (box.Size / 2) + new Vector3(_margin);
        foreach (var plane in _planes)
        {
            var normal = plane.AsVector3();
            if (Vector3.Dot(normal, box.Center) + Vector3.Dot(Vector3.Abs(normal), half) + plane.W < 0)
            {
                return false;
            }
        }

        return true;
    }
}
