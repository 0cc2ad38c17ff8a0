using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>A scene's batches, by key and by id.</summary>
internal sealed class BatchStore
{
    /// <summary>
    /// A batch that empties is kept this many frames, so that things which come and go allocate nothing.
    /// </summary>
    public const int IdleFrames = 128;

    private readonly Dictionary<BatchKey, Batch> _byKey = [];
    private readonly Dictionary<(uint Layers, bool CastsShadow), StrongBox<int>> _tallies = [];
    private readonly InternPool<DrawState> _states = new();
    private readonly InternPool<TextureSet> _textureSets = new();
    private readonly Stack<BatchId> _freeIds = new();
    private Batch[] _byId = new Batch[1];
    private Batch? _last;
    private int _linesAndPoints;
    private bool _mayHaveEmpty;
    private long _frame;

    // A dictionary makes its collection of values when first asked, which must not be in some later frame.
    public BatchStore() => All = _byKey.Values;

    public ShapeWatches Shapes { get; } = new();

    public Dictionary<BatchKey, Batch>.ValueCollection All { get; }

    /// <summary>One more than the highest id.</summary>
    public int IdLimit { get; private set; } = 1;

    /// <summary>Rises when a batch is made or forgotten.</summary>
    public long Version { get; private set; }

    /// <summary>
    /// Rises when batches are forgotten, or the columns that instances need change. Views then start again.
    /// </summary>
    public long LayoutVersion { get; set; }

    public bool HasLinesOrPoints => _linesAndPoints > 0;

    /// <summary>Whether some batch has ever been sorted by where its items are.</summary>
    public bool HasSortedItems { get; private set; }

    public Batch this[BatchId id] => _byId[id];

    public DrawState Intern(DrawState scratch) => _states.Intern(scratch);

    public TextureSet Intern(TextureSet scratch) => _textureSets.Intern(scratch);

    public Batch? Find(in BatchKey key)
    {
        if (_last is null || !_last.Key.Equals(key))
        {
            _last = _byKey.GetValueOrDefault(key);
        }

        return _last;
    }

    public Batch Create(in BatchKey key)
    {
        var id = _freeIds.TryPop(out var free) ? free : new(IdLimit++);
        var batch = new Batch(id, key) { Tally = TallyFor(key), LastUsed = _frame };
        Arrays.Grow(ref _byId, IdLimit);
        _byId[id] = batch;
        _byKey.Add(key, batch);
        CountUsers(batch, +1);
        Shapes.Add(batch);
        batch.MeasureShape();
        HasSortedItems |= key.Order.Traits.IsSortedByPlace;
        Version++;
        return batch;
    }

    public void NoteRemoval(Batch batch)
    {
        batch.LastUsed = _frame;
        _mayHaveEmpty |= batch.Count == 0;
    }

    /// <summary>How many items a view would draw if it culled none.</summary>
    public int CountItems(uint layers, bool isShadow)
    {
        var count = 0;
        foreach (var (audience, tally) in _tallies)
        {
            if ((audience.Layers & layers) != 0 && (audience.CastsShadow || !isShadow))
            {
                count += tally.Value;
            }
        }

        return count;
    }

    /// <summary>Call once a frame. Now and then it forgets what has been idle a while, and then returns true.</summary>
    public bool Sweep()
    {
        if (++_frame % IdleFrames != 0 || !_mayHaveEmpty)
        {
            return false;
        }

        _mayHaveEmpty = false;
        _last = null;
        foreach (var (_, batch) in _byKey)
        {
            if (batch.Count == 0 && _frame - batch.LastUsed >= IdleFrames)
            {
                Forget(batch);
            }
            else if (batch.Count == 0)
            {
                _mayHaveEmpty = true;
            }
        }

        _states.ForgetUnused();
        _textureSets.ForgetUnused();
        return true;
    }

    private void Forget(Batch batch)
    {
        _byKey.Remove(batch.Key);
        _byId[batch.Id] = null!;
        _freeIds.Push(batch.Id);
        CountUsers(batch, -1);
        Shapes.Remove(batch);
        Version++;
        LayoutVersion++;
    }

    private void CountUsers(Batch batch, int change)
    {
        batch.State.Users += change;
        batch.Textures.Users += change;
        if (batch.Shape is { Primitive.Traits.HasFaces: false })
        {
            _linesAndPoints += change;
        }
    }

    private StrongBox<int> TallyFor(in BatchKey key)
    {
        var audience = (key.Audience.Layers, Batch.WouldCastShadow(key));
        if (!_tallies.TryGetValue(audience, out var tally))
        {
            tally = new();
            _tallies[audience] = tally;
        }

        return tally;
    }
}
