using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// Turns items that must keep their order into as few draws as it can. Neighbours share one if they have the same
/// state and shape, and their textures fit in one group.
/// </summary>
/// <param name="table">The number of its instance table within its phase.</param>
internal sealed class OrderedDraws(int table)
{
    // So many items of one batch repay a draw of their own, whose shader need not choose among textures.
    private const int LongRun = 256;

    // Programs that were not written to switch textures do so only past this many draws, as that takes another variant.
    private const int FewDraws = 32;

    private readonly Buffer<DrawCommand> _commands = new();
    private readonly Buffer<Source> _sources = new();
    private readonly TextureGroupPool _groups = new();
    private readonly InstanceWriter _writer = new();
    private readonly InstanceTable[] _tables = [new()];

    // By batch: its set in the group that is open, if the serial number is that group's.
    private (long Serial, int Set)[] _setOfBatch = [];
    private long _groupSerial;
    private int _groupCount;

    // The table's word that the writer's first replaces.
    private int _firstRewritten;

    // Whether the last command, and its group, may take more items.
    private bool _isOpen;

    public ReadOnlySpan<DrawCommand> Commands => _commands.Span;

    public ReadOnlySpan<InstanceTable> Tables => _tables;

    /// <summary>Makes the commands for a list, keeping those for its start, which is as it was.</summary>
    public void Rewrite(ReadOnlySpan<ItemId> items, int firstChanged, PhaseContext context)
    {
        var first = Rewind(firstChanged);
        Append(items, first, context);
        Finish();
    }

    /// <summary>
    /// Drops the commands that a change from a place on may alter, and returns the place to go on from.
    /// </summary>
    public int Rewind(int firstChanged)
    {
        var kept = _commands.Count;
        while (kept > 0 && _sources[kept - 1].FirstItem >= firstChanged)
        {
            kept--;
        }

        if (kept > 0 && CanBeCutAt(kept - 1, firstChanged))
        {
            ref var source = ref _sources[kept - 1];
            source.Items = Math.Min(source.Items, firstChanged - source.FirstItem);
            _commands[kept - 1].Count = source.Items;
        }
        else
        {
            // What the changed command begins with may now join the one before.
            kept = StartOfGroup(kept - 1);
            kept = kept > 0 && !_sources[kept - 1].IsLongRun ? StartOfGroup(kept - 1) : kept;
        }

        _commands.Resize(kept);
        _sources.Resize(kept);
        _writer.Words.Clear();
        _isOpen = kept > 0 && _sources.Last.IsLongRun;
        _groupCount = kept == 0 ? 0 : _sources.Last.GroupsUsed;
        _groups.Keep(_groupCount);
        _groupSerial++;
        _writer.StartDraw();
        _firstRewritten = kept == 0
            ? 0
            : _commands.Last.FirstWord + (_commands.Last.Count * _commands.Last.Layout.Width);
        return kept == 0 ? 0 : _sources.Last.FirstItem + _sources.Last.Items;
    }

    /// <summary>Adds the items from a place on.</summary>
    public void Append(ReadOnlySpan<ItemId> items, int first, PhaseContext context)
    {
        var store = context.Scene.Items;
        var isBatching = context.Settings.IsBatching;
        Arrays.Grow(ref _setOfBatch, context.Scene.Batches.IdLimit);
        for (int start = first, end; start < items.Length; start = end)
        {
            var batchId = store[items[start]].Batch;
            var batch = context.Scene.Batches[batchId];
            end = start + 1;
            while (isBatching && end < items.Length && store[items[end]].Batch == batchId)
            {
                end++;
            }

            var run = items[start..end];
            var set = 0;
            if (!isBatching || !TryJoinLast(batch, run.Length, out set))
            {
                set = StartCommand(batch, run, start, context);
            }

            WriteInstances(run, batch, set, context.Scene);
            if (isBatching && !_sources.Last.IsLongRun)
            {
                end += AppendKnown(items[end..], context.Scene);
            }
        }
    }

    /// <summary>Makes the next item start a draw, since something else is drawn in between.</summary>
    public void Break() => _isOpen = false;

    public void Finish() => _tables[0].ReplaceFrom(_firstRewritten, _writer.Words.Span);

    private bool CanBeCutAt(int command, int place) =>
        _sources[command].IsLongRun &&
        !_commands[command].Batch.Repeats &&
        place - _sources[command].FirstItem >= LongRun;

    private int StartOfGroup(int command)
    {
        while (command > 0 && _commands[command - 1].Textures == _commands[command].Textures)
        {
            command--;
        }

        return Math.Max(0, command);
    }

    private bool TryJoinLast(Batch batch, int count, out int set)
    {
        set = 0;
        if (!_isOpen)
        {
            return false;
        }

        var last = _commands.Last.Batch;
        if (_sources.Last.IsLongRun || count >= LongRun)
        {
            return last == batch && _sources.Last.IsLongRun;
        }

        return last.Shape == batch.Shape && batch.Shape is not null && TryJoinGroup(batch, out set);
    }

    private bool TryJoinGroup(Batch batch, out int set)
    {
        ref var known = ref _setOfBatch[batch.Id];
        set = known.Set;
        if (known.Serial == _groupSerial)
        {
            return true;
        }

        var group = _commands.Last.Textures;
        set = 0;
        if (!ReferenceEquals(_commands.Last.Batch.State, batch.State))
        {
            return false;
        }

        if (group != TextureGroup.None && !group.TryAdd(batch.Textures, out set))
        {
            return false;
        }

        group.CountUsers(set, 1);
        known = (_groupSerial, set);
        return true;
    }

    /// <summary>Returns the batch's texture set in the new command.</summary>
    private int StartCommand(Batch batch, ReadOnlySpan<ItemId> run, int firstItem, PhaseContext context)
    {
        // Other shapes with the same textures keep the group, so that they can be one multi-draw.
        var isLongRun = run.Length >= LongRun;
        var mayShare = _isOpen && !isLongRun && !_sources.Last.IsLongRun && context.Settings.IsBatching;
        var set = 0;
        _writer.StartDraw();
        var group = mayShare && TryJoinGroup(batch, out set) ? _commands.Last.Textures : null;
        _commands.Add(new()
        {
            Batch = batch,
            Textures = group ?? StartGroup(batch, context),
            Layout = context.LayoutOf(batch),
            Sample = run[0],
            Table = table,
            FirstWord = _firstRewritten + _writer.Words.Count,
        });
        _sources.Add(new() { FirstItem = firstItem, IsLongRun = isLongRun, GroupsUsed = _groupCount });
        _isOpen = true;
        return group is null ? 0 : set;
    }

    private TextureGroup StartGroup(Batch batch, PhaseContext context)
    {
        _groupSerial++;
        if (!context.NeedsTextures(batch))
        {
            return TextureGroup.None;
        }

        var switches = batch.State.Use!.Program.SwitchedTexture is not null || _commands.Count >= FewDraws;
        var group = _groups.Take(batch, switches ? TextureGroup.MaxSlots : 1);
        group.CountUsers(0, 1);
        _groupCount++;
        _setOfBatch[batch.Id] = (_groupSerial, 0);
        return group;
    }

    /// <summary>The quick way, for items whose batches the open command has met. Returns how many it took.</summary>
    private int AppendKnown(ReadOnlySpan<ItemId> items, Scene scene)
    {
        var count = _writer.AddKnown(items, _commands.Last.Layout, scene);
        _commands.Last.Count += count;
        _sources.Last.Items += count;
        return count;
    }

    private void WriteInstances(ReadOnlySpan<ItemId> run, Batch batch, int set, Scene scene)
    {
        ref var command = ref _commands.Last;
        _sources.Last.Items += run.Length;
        if (!batch.Repeats)
        {
            _writer.AddRun(run, set, command.Layout, scene);
            command.Count += run.Length;
            return;
        }

        foreach (var item in run)
        {
            command.Count += WriteRepeats(scene.Items[item], batch, set, command.Layout);
        }
    }

    /// <summary>Writes an instance for each group of the item's own values, and returns their number.</summary>
    private int WriteRepeats(in Item item, Batch batch, int set, InstanceLayout layout)
    {
        var record = batch.Record(item.Index);
        var repeats = record[^1].Value;
        var repeatedWord = layout.WordOf(batch.Repetition.Uniform);
        var words = _writer.Words.Extend(repeats * layout.Width);
        for (var repeat = 0; repeat < repeats; repeat++)
        {
            InstanceTable.Write(words, item.Node, set, record, layout.Columns);
            words[repeatedWord] += repeat * batch.Repetition.Rows;
            words = words[layout.Width..];
        }

        return repeats;
    }

    /// <summary>What a command was made from.</summary>
    private struct Source
    {
        public int FirstItem;
        public int Items;
        public bool IsLongRun;

        /// <summary>The groups that it and those before it have taken.</summary>
        public int GroupsUsed;
    }
}
