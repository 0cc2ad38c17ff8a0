using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Rendering.Scenes;

namespace Engine.Graphics.Rendering.Drawing;

// The late part has no spare room, since its order matters: an instance that comes or goes shifts those after it.
internal sealed partial class DrawList
{
    private readonly IdSet _lateMoved = new();
    private readonly IdSet _lateEdited = new();

    private void BuildLate(Scene scene)
    {
        CollectionsMarshal.SetCount(_commands, _early.Commands);
        _instances.Count = _early.Words;
        _late.Build(scene, _built.IsShadow ? 0 : _built.Layers, _built.IsBatching);
        AddItems(scene, _late.Items);
    }

    /// <summary>Finds the items to take out and put back. False if they are too many, or the list cannot be patched.</summary>
    private bool TryCollectLateEdits(Scene scene, long editsSeen)
    {
        _lateEdited.Clear();
        if (!scene.Store.LateEdits.TryGetSince(editsSeen, out var edited))
        {
            return false;
        }

        foreach (var item in edited)
        {
            _lateEdited.Add(item);
        }

        foreach (var item in _lateMoved.Ids)
        {
            if (_lateEdited.Count <= _late.EditBudget && !_late.IsInPlace(scene, item))
            {
                _lateEdited.Add(item);
            }
        }

        return _lateEdited.Count == 0 || (_built.IsBatching && _lateEdited.Count <= _late.EditBudget && CountLateItems() == _late.Items.Length);
    }

    private bool TryPatchLate(Scene scene)
    {
        _instances.StartShifting();
        foreach (var item in _lateEdited.Ids)
        {
            if (_late.Remove(item) is var index and >= 0 && !TryRemoveInstance(index))
            {
                return false;
            }
        }

        var store = scene.Store;
        foreach (var item in _lateEdited.Ids)
        {
            if (store.Batches[store.Items[item].Batch] is { Segment.Kind: SegmentKind.Late } batch &&
                (!_late.KeepsLayout(store, batch.Number) || (_late.Insert(scene, item) is var index and >= 0 && !TryInsertInstance(index, batch, store.Items[item].Index))))
            {
                return false;
            }
        }

        // An item that leaves a batch gives its place there to another.
        var first = 0;
        foreach (ref var command in Commands[_early.Commands..])
        {
            (command.Sample, first) = (store.Items[_late.Items[first]].Index, first + command.Items);
        }

        _instances.MarkShifted();
        return true;
    }

    // Fewer than the list has if an item that repeats no times is in no command.
    private int CountLateItems()
    {
        var items = 0;
        foreach (ref var command in Commands[_early.Commands..])
        {
            items += command.Items;
        }

        return items;
    }

    /// <summary>The command that holds a late item, or the end, and the item's place in it.</summary>
    private (int Command, int Offset) Locate(int index)
    {
        var at = _early.Commands;
        for (var commands = Commands; at < commands.Length && index >= commands[at].Items; at++)
        {
            index -= commands[at].Items;
        }

        return (at, index);
    }

    private bool TryRemoveInstance(int index)
    {
        var (at, offset) = Locate(index);
        if (Commands[at].Look.Key.Repeated != 0)
        {
            return false;
        }

        Resize(at, offset + 1, -1);
        if (Commands[at].Count > 0)
        {
            return true;
        }

        _commands.RemoveAt(at);
        if (at > _early.Commands && at < _commands.Count && Commands[at - 1].Batch == Commands[at].Batch)
        {
            Commands[at - 1].Count += Commands[at].Count;
            Commands[at - 1].Items += Commands[at].Items;
            _commands.RemoveAt(at);
        }

        return true;
    }

    private bool TryInsertInstance(int index, Batch batch, int record)
    {
        var (at, offset) = Locate(index);
        if (batch.Look.Key.Repeated != 0 || (offset > 0 && Commands[at].Look.Key.Repeated != 0))
        {
            return false;
        }

        if (offset == 0 && at > _early.Commands && Commands[at - 1].Batch == batch)
        {
            offset = Commands[--at].Count;
        }
        else if (at == _commands.Count || Commands[at].Batch != batch)
        {
            if (offset > 0)
            {
                Split(at++, offset);
            }

            var (firstWord, mask) = (at == _commands.Count ? _instances.Count : Commands[at].FirstWord, _programs.MaskFor(batch.Look, isBatching: true, _built.ColorTargets));
            _commands.Insert(at, new() { Batch = batch, Look = batch.Look, FirstWord = firstWord, Mask = mask });
            offset = 0;
        }

        Resize(at, offset, 1);
        _instances.Write(Commands[at], offset, batch.Record(record));
        return true;
    }

    private void Split(int at, int count)
    {
        var whole = Commands[at];
        Commands[at].Items = Commands[at].Count = count;
        _commands.Insert(at + 1, whole with { FirstWord = whole.FirstWord + (count * whole.Width), Count = whole.Count - count, Items = whole.Count - count });
    }

    /// <summary>Moves a command's instances from <paramref name="first"/> on, and all after them, by one place.</summary>
    private void Resize(int at, int first, int change)
    {
        ref var resized = ref Commands[at];
        var words = change * resized.Width;
        _instances.Shift(resized.FirstWord + (first * resized.Width), words);
        resized.Items = resized.Count += change;
        foreach (ref var later in Commands[(at + 1)..])
        {
            later.FirstWord += words;
        }
    }
}
