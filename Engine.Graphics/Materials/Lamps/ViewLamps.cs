using System.Runtime.InteropServices;
using Engine.Graphics.Materials.Shadows;

namespace Engine.Graphics.Materials.Lamps;

/// <summary>
/// The lamps that one camera sees. Its table is built again only when they or the camera have changed.
/// </summary>
internal sealed class ViewLamps(LampSet set) : IDisposable
{
    private readonly List<Lamp> _seen = [];
    private readonly List<Lamp> _casters = [];
    private readonly List<Lamp> _scratch = [];
    private readonly List<Lamp> _active = [];
    private readonly List<Sun> _suns = [];
    private readonly List<LampShadow> _shadows = [];
    private Eye _eye;
    private long _version = -1;
    private bool _isTableStale;

    public LightTable Table { get; } = new();

    /// <summary>The active lamps in view that ask for shadows.</summary>
    public ReadOnlySpan<Lamp> Casters => CollectionsMarshal.AsSpan(_casters);

    public void Find(in Eye eye)
    {
        if (_version != set.Version || eye != _eye)
        {
            _isTableStale |= _version != set.Version || _active.Count + _suns.Count > 0;
            set.Index.FindSeen(eye, _seen);
            _version = set.Version;
            _eye = eye;
        }

        _scratch.Clear();
        _casters.Clear();
        foreach (var lamp in _seen)
        {
            if (!set.IsActive(lamp))
            {
                continue;
            }

            _scratch.Add(lamp);
            if (lamp.Settings.ShadowMapSize > 0)
            {
                _casters.Add(lamp);
            }
        }

        Keep(CollectionsMarshal.AsSpan(_scratch), _active);
    }

    public void UpdateTable(ReadOnlySpan<Sun> suns, ReadOnlySpan<LampShadow> shadows)
    {
        Keep(suns, _suns);
        Keep(shadows, _shadows);
        if (_isTableStale)
        {
            Table.Build(_eye, suns, CollectionsMarshal.AsSpan(_active), shadows);
            _isTableStale = false;
        }
    }

    public void Dispose() => Table.Dispose();

    private void Keep<T>(ReadOnlySpan<T> current, List<T> kept)
    {
        if (!current.SequenceEqual(CollectionsMarshal.AsSpan(kept)))
        {
            kept.Clear();
            kept.AddRange(current);
            _isTableStale = true;
        }
    }
}
