using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Saving.Codecs;

namespace Engine.Saving.Files;

/// <summary>Lays out a save: a line to each component, so that it reads well and its changes show in a diff.</summary>
internal sealed class SaveWriter(World world, CodecSet codecs, SaveLimits limits)
{
    private readonly ArrayBufferWriter<byte> _output = new(4096);

    // Entities with the same components share the list of their types.
    private readonly Dictionary<IReadOnlyList<Type>, List<Slot>> _slotsByTypes = new(
        ReferenceEqualityComparer.Instance);
    private SavedTree _tree = null!;
    private ValueWriter _values = null!;
    private Entity _entity;

    /// <summary>With no <paramref name="top"/>, the whole world and its resources.</summary>
    public Prefab Write(Entity top, UnknownComponents? unknownResources)
    {
        _tree = new(world, top, limits);
        var outsiders = new Outsiders(world, top == Entity.None, entity => _tree.NumberOf(entity) != 0);
        using var values = new ValueWriter(world, _tree, outsiders, _output);
        _values = values;
        try
        {
            do
            {
                _output.ResetWrittenCount();
                WriteFile(unknownResources);
            }
            while (values.TryStartAgain());
        }
        catch (Exception error) when (error is not (SaveException or OutOfMemoryException))
        {
            var owner = _entity == Entity.None ? "the world" : _entity.ToString();
            throw new SaveException($"Cannot save {owner}. {values.Path.Describe(error)}", cause: error);
        }

        return new(top == Entity.None ? "saved world" : $"saved {top}", _output.WrittenMemory);
    }

    // An entity's name comes first, for a reader's sake.
    private static int InFileOrder(Slot a, Slot b) =>
        string.CompareOrdinal(a.Name == nameof(Name) ? "" : a.Name, b.Name == nameof(Name) ? "" : b.Name);

    private static void AddUnknown(List<Slot> slots, UnknownComponents unknown)
    {
        // A type that was listed after the load, and then given a value, has the last word.
        foreach (var (name, value) in unknown.Values.Where(pair => !slots.Exists(slot => slot.Name == pair.Key)))
        {
            slots.Add(new(name, KeptCodec.Instance, _ => value));
        }

        slots.Sort(InFileOrder);
    }

    private void WriteFile(UnknownComponents? unknownResources)
    {
        _entity = Entity.None;
        Put("{\n  \"format\": \"engine-save\",\n  \"version\": "u8);
        Put(Names.FormatVersion);
        var resources = unknownResources is null ? [] : ResourceSlots(unknownResources);
        if (resources.Count > 0)
        {
            Put(",\n  \"resources\": {"u8);
            WriteSlots(resources, "\n    "u8);
            Put("\n  }"u8);
        }

        Put(",\n  \"entities\": ["u8);
        foreach (var entity in _tree.Entities)
        {
            Put(_entity == Entity.None ? "\n    "u8 : ",\n    "u8);
            _entity = entity;
            WriteEntity(entity);
            RequireSize();
        }

        _entity = Entity.None;
        Put("\n  ]"u8);
        WriteSharedValues();
        Put("\n}\n"u8);
        RequireSize();
    }

    private void WriteEntity(Entity entity)
    {
        Put("{\"id\": "u8);
        Put(_tree.NumberOf(entity));
        if (!entity.IsEnabled)
        {
            Put(", \"enabled\": false"u8);
        }

        if (_tree.IsShared(entity) && _tree.NumberOf(entity.Parent) != 0)
        {
            Put(", \"firstParent\": "u8);
            Put(_tree.NumberOf(entity.Parent));
        }

        WriteChildren(entity);
        var slots = SlotsOf(entity);
        if (slots.Count > 0)
        {
            Put(", \"components\": {"u8);
            WriteSlots(slots, "\n      "u8);
            Put("\n    }"u8);
        }

        Put("}"u8);
    }

    private void WriteChildren(Entity entity)
    {
        var count = 0;
        foreach (var child in entity.Children)
        {
            if (_tree.NumberOf(child) != 0)
            {
                Put(count++ == 0 ? ", \"children\": ["u8 : ", "u8);
                Put(_tree.NumberOf(child));
            }
        }

        Put(count > 0 ? "]"u8 : []);
    }

    private void WriteSlots(List<Slot> slots, ReadOnlySpan<byte> newLine)
    {
        for (var i = 0; i < slots.Count; i++)
        {
            var slot = slots[i];
            Put(i > 0 ? ","u8 : []);
            Put(newLine);
            Put("\""u8);
            Put(slot.JsonName.EncodedUtf8Bytes);
            Put("\": "u8);
            try
            {
                slot.Codec.Write(_values, slot.Read(_entity));
            }
            catch when (_values.Path.Note(slot.Name))
            {
                throw;
            }

            _values.EndValue();
        }
    }

    private void WriteSharedValues()
    {
        for (var i = 0; i < _values.Shared.Count; i++)
        {
            Put(i == 0 ? ",\n  \"shared\": {\n    \""u8 : ",\n    \""u8);
            Put(i + 1);
            Put("\": "u8);
            _values.Shared[i]();
            _values.EndValue();
        }

        Put(_values.Shared.Count > 0 ? "\n  }"u8 : []);
    }

    private List<Slot> ResourceSlots(UnknownComponents unknown)
    {
        var slots = new List<Slot>();
        foreach (var listed in codecs.Types.All)
        {
            if (listed.TryGetResource(world, out var value))
            {
                slots.Add(new(listed.Name, codecs.For(listed.Type), _ => value));
            }
        }

        AddUnknown(slots, unknown);
        return slots;
    }

    private List<Slot> SlotsOf(Entity entity)
    {
        var types = entity.GetComponentTypes();
        if (!_slotsByTypes.TryGetValue(types, out var slots))
        {
            slots = [.. types.Where(type => type != typeof(UnknownComponents) && !codecs.Types.IsSkipped(type))
                .Select(SlotFor)];
            slots.Sort(InFileOrder);
            _slotsByTypes.Add(types, slots);
        }

        if (entity.TryGet<UnknownComponents>(out var unknown))
        {
            slots = [.. slots];
            AddUnknown(slots, unknown);
        }

        return slots;
    }

    private Slot SlotFor(Type type)
    {
        var listed = codecs.Find(type) ?? throw new InvalidDataException(
            $"Its {type.Name} is not a listed type. Call Types.Add<{type.Name}>() to save it or " +
            $"Types.Skip<{type.Name}>() to leave it out, or mark the entity NotSaved.");

        // Between fixed steps a smoothed entity holds a blend, which is not where it is.
        Func<Entity, object> read = type == typeof(Transform)
            ? entity => InterpolatedTransform.TrueTransformOf(entity)
            : entity => entity.ReadBoxed(type);
        return new(listed.Name, codecs.For(type), read);
    }

    private void RequireSize()
    {
        if (_output.WrittenCount > limits.MaxBytes)
        {
            throw new SaveException($"Cannot save more than {limits.MaxBytes} bytes. Raise Limits.MaxBytes.");
        }
    }

    private void Put(ReadOnlySpan<byte> text) => _output.Write(text);

    private void Put(int number)
    {
        number.TryFormat(_output.GetSpan(11), out var length, provider: CultureInfo.InvariantCulture);
        _output.Advance(length);
    }

    /// <summary>A component or a resource that is to be written.</summary>
    private sealed record Slot(string Name, Codec Codec, Func<Entity, object> Read)
    {
        public JsonEncodedText JsonName { get; } = JsonEncodedText.Encode(Name, ValueWriter.Options.Encoder);
    }
}
