using Engine.Core.Maths;
using Engine.Graphics.Rendering.Drawing;

namespace Engine.Graphics.Materials;

/// <summary>A frame's point lights, and the choice of those that a camera has room for.</summary>
internal sealed class PointLightSet
{
    public const int Max = 16;

    // Another number of slots means other shaders, so lights that flash on and off must not change it each time.
    private const int FramesBeforeShrinking = 300;

    private readonly List<(PointLight Light, Vector3 Position, float Distance)> _lights = [];
    private int _slots;
    private int _framesTooMany;

    public void Clear() => _lights.Clear();

    public void Add(PointLight light, Vector3 position) => _lights.Add((light, position, 0));

    /// <summary>Call once a frame. Returns the number of lights that shaders must have room for.</summary>
    public int UpdateSlots()
    {
        var needed = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(_lights.Count, Max));
        _framesTooMany = needed < _slots ? _framesTooMany + 1 : 0;
        return _slots = needed > _slots || _framesTooMany > FramesBeforeShrinking ? needed : _slots;
    }

    /// <summary>Fills two rows for each slot, in view space. Spare slots get no light.</summary>
    public void Write(View view, Span<Vector4> rows)
    {
        if (_lights.Count > Max)
        {
            var frustum = new Frustum(view.ViewMatrix * view.Projection, Vector2.Zero);
            for (var i = 0; i < _lights.Count; i++)
            {
                var (light, position, _) = _lights[i];
                var isSeen = frustum.Sees(Affine.Identity, new(Bounds.Around(position, new(2 * light.Range))));
                _lights[i] = (light, position, isSeen ? Vector3.Distance(position, view.Position) - light.Range : float.MaxValue);
            }

            _lights.Sort(static (a, b) => (a.Distance, a.Position.X, a.Position.Y, a.Position.Z).CompareTo((b.Distance, b.Position.X, b.Position.Y, b.Position.Z)));
        }

        // A camera with a scale measures distances in other units.
        var unitSquared = view.ViewMatrix.X.LengthSquared();
        rows.Clear();
        for (var i = 0; i < Math.Min(_lights.Count, Max); i++)
        {
            var (light, position, _) = _lights[i];
            rows[2 * i] = new(Vector3.Transform(position, view.ViewMatrix), 1 / (light.Range * light.Range * unitSquared));
            rows[(2 * i) + 1] = new(light.Radiance * unitSquared, 0);
        }
    }
}
