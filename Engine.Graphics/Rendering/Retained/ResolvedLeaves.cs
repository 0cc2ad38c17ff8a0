using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>All that decides the inputs of a leaf that has a shape, and sets nothing but perhaps a material.</summary>
internal readonly record struct LeafKey(int Parent, Material? OwnMaterial, bool IsMirrored, bool IsWithCamera)
{
    public bool Equals(LeafKey other) =>
        Parent == other.Parent &&
        ReferenceEquals(OwnMaterial, other.OwnMaterial) &&
        IsMirrored == other.IsMirrored &&
        IsWithCamera == other.IsWithCamera;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(OwnMaterial) + Parent;
}

/// <summary>
/// What leaves resolved to in one walk. A level's props and a volley's shots are siblings with a few materials, so most
/// of them need not match their program's inputs again.
/// </summary>
internal sealed class ResolvedLeaves
{
    private const int MostKept = 1024;

    private readonly Dictionary<LeafKey, Resolved> _known = new(MostKept);
    private readonly Buffer<ValueRow> _records = new();

    /// <summary>Finds the batch of an earlier leaf with this key, and that leaf's record.</summary>
    public bool TryFind(in LeafKey key, out Batch batch, out ReadOnlySpan<ValueRow> record)
    {
        var isKnown = _known.TryGetValue(key, out var resolved);
        batch = resolved.Batch;
        record = isKnown ? _records.Span.Slice(resolved.FirstRow, batch.RecordLength) : default;
        return isKnown;
    }

    public void Remember(in LeafKey key, Batch batch, ReadOnlySpan<ValueRow> record)
    {
        if (_known.Count == MostKept)
        {
            Clear();
        }

        if (_known.TryAdd(key, new(batch, _records.Count)))
        {
            record.CopyTo(_records.Extend(record.Length));
        }
    }

    public void Clear()
    {
        _known.Clear();
        _records.Clear();
    }

    private readonly record struct Resolved(Batch Batch, int FirstRow);
}
