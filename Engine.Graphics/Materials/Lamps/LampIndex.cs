using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Materials.Lamps;

/// <summary>Finds the lamps whose light may fall in a view, in the same kind of tree as the scene's shapes.</summary>
internal sealed class LampIndex
{
    // A lamp is filed in a box this much too large, so that it can sway or flicker without being filed again.
    private const float Slack = 1.25f;

    private readonly BoxTree _tree = new();
    private readonly Buffer<int> _found = new();
    private (Lamp? Lamp, Bounds Box)[] _filed = [];

    public void Update(Lamp lamp)
    {
        Arrays.Grow(ref _filed, lamp.Id + 1);
        _tree.Reserve(lamp.Id + 1);
        var (filed, box) = _filed[lamp.Id];
        if (filed is not null && lamp.Shines && Fits(lamp.Bounds, box))
        {
            return;
        }

        Remove(lamp);
        if (lamp.Shines)
        {
            box = Bounds.Around(lamp.Center, lamp.Bounds.Size * Slack);
            _tree.Add(lamp.Id, box);
            _filed[lamp.Id] = (lamp, box);
        }
    }

    public void Remove(Lamp lamp)
    {
        _tree.Remove(lamp.Id);
        _filed[lamp.Id] = default;
    }

    /// <summary>Lists them in the order of their ids, active or not.</summary>
    public void FindSeen(in Eye eye, List<Lamp> seen)
    {
        seen.Clear();
        if (_tree.Count == 0)
        {
            return;
        }

        var region = new InView(new(eye.View, eye.Projection, Vector2.Zero));
        _found.Clear();
        _tree.Find(region, _found);
        _found.Span.Sort();
        foreach (var id in _found)
        {
            var lamp = _filed[id].Lamp!;
            if (region.Touches(lamp.Bounds))
            {
                seen.Add(lamp);
            }
        }
    }

    private static bool Fits(in Bounds inner, in Bounds outer) =>
        Vector3.LessThanOrEqualAll(outer.Min, inner.Min) &&
        Vector3.LessThanOrEqualAll(inner.Max, outer.Max) &&
        outer.Size.X < 4 * inner.Size.X;

    private readonly struct InView(Frustum frustum) : IRegion
    {
        public bool Touches(in Bounds box) => frustum.Sees(box);
    }
}
