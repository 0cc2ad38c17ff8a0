using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials.Lamps;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials.Shadows;

/// <summary>
/// One depth target for all of a view's shadow maps, so that they take one texture slot. Cameras take turns in it.
/// </summary>
internal sealed class ShadowAtlas : IDisposable
{
    /// <summary>Two steps of the map's 16 bits.</summary>
    public const float DepthBias = 2f / ushort.MaxValue;

    private const int MostLamps = 8;

    private readonly List<(float Distance, int Id, Lamp Lamp)> _candidates = [];
    private readonly List<LampShadow> _lamps = [];
    private RenderTarget? _target;
    private Int2 _sunSize;

    public RenderTarget Target => _target!;

    public ReadOnlySpan<LampShadow> Lamps => CollectionsMarshal.AsSpan(_lamps);

    /// <summary>
    /// Chooses the lamps that get shadows, finds each a place beside the sun's tiles, and makes room.
    /// </summary>
    public void Arrange(Int2 sunSize, ReadOnlySpan<Lamp> casters, Vector3 eye)
    {
        Choose(casters, eye);
        var needed = Pack(sunSize);

        // Lamps come and go as the camera moves, so only a new sun shrinks the target.
        if (_target is not null && sunSize == _sunSize)
        {
            needed = new(Math.Max(needed.X, _target.Width), Math.Max(needed.Y, _target.Height));
        }

        _sunSize = sunSize;
        if (_target is null || needed != new Int2(_target.Width, _target.Height))
        {
            Dispose();
            var depth = Texture.ForTarget(needed.X, needed.Y, PixelFormat.Depth16);
            depth.BuiltInLabel = "shadow map";
            depth.Sampler = Sampler.LinearClamp with { Compare = CompareFunction.LessOrEqual };
            _target = new([], depth) { BuiltInLabel = "shadow map" };
        }
    }

    public void Dispose()
    {
        _target?.Texture.Dispose();
        _target?.Dispose();
    }

    private void Choose(ReadOnlySpan<Lamp> casters, Vector3 eye)
    {
        _candidates.Clear();
        foreach (var lamp in casters)
        {
            _candidates.Add((Vector3.DistanceSquared(lamp.Position, eye), lamp.Id, lamp));
        }

        _candidates.Sort(static (a, b) => (a.Distance, a.Id).CompareTo((b.Distance, b.Id)));
        _lamps.Clear();
        for (var i = 0; i < Math.Min(_candidates.Count, MostLamps); i++)
        {
            _lamps.Add(new(_candidates[i].Lamp, default));
        }

        _lamps.Sort(static (a, b) => (b.Size.Y, a.Lamp.Id).CompareTo((a.Size.Y, b.Lamp.Id)));
    }

    /// <summary>Lays the lamps on shelves under the sun, tallest first, and returns the size of the whole.</summary>
    private Int2 Pack(Int2 sunSize)
    {
        var area = 0f;
        foreach (var lamp in _lamps)
        {
            area += lamp.Size.X * lamp.Size.Y;
        }

        var shelfWidth = Math.Max(sunSize.X, (int)MathF.Sqrt(area));
        var width = Math.Max(sunSize.X, 1);
        var left = 0;
        var top = sunSize.Y;
        var bottom = top;
        for (var i = 0; i < _lamps.Count; i++)
        {
            var size = _lamps[i].Size;
            if (left + size.X > shelfWidth)
            {
                left = 0;
                top = bottom;
            }

            _lamps[i] = _lamps[i] with { Corner = new(left, top) };
            left += size.X;
            width = Math.Max(width, left);
            bottom = Math.Max(bottom, top + size.Y);
        }

        return new(width, Math.Max(bottom, 1));
    }
}
