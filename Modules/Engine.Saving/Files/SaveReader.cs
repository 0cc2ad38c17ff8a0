using System.Globalization;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Saving.Codecs;

namespace Engine.Saving.Files;

/// <summary>Reads a save into a world, beside what is there. If anything is wrong, it leaves nothing behind.</summary>
internal sealed class SaveReader
{
    private readonly World _world;
    private readonly CodecSet _codecs;
    private readonly SaveLimits _limits;
    private readonly Prefab _file;
    private readonly bool _replacesWorld;
    private readonly LoadedTree _tree;
    private readonly ValueReader _values;
    private readonly PendingLoad _pending = new();
    private readonly List<Loaded> _components = [];
    private readonly List<Loaded> _resources = [];
    private readonly List<int> _childIds = [];
    private readonly List<(Entity Entity, UnknownComponents Components)> _unknown = [];
    private readonly List<(byte[] Name, SavedType Type, Codec Codec)> _recentTypes = [];

    public SaveReader(World world, CodecSet codecs, SaveLimits limits, Prefab file, bool replacesWorld)
    {
        _world = world;
        _codecs = codecs;
        _limits = limits;
        _file = file;
        _replacesWorld = replacesWorld;
        _tree = new(world, limits);

        // The new entities have no Name yet when outsiders are looked for.
        _values = new(world, file, _tree, new(world, replacesWorld, isInside: _ => false));
    }

    private delegate void SectionReading(ref Utf8JsonReader json, int start);

    public List<Entity> Roots { get; private set; } = [];

    public UnknownComponents UnknownResources { get; } = new();

    public SortedSet<string> UnknownNames { get; } = new(StringComparer.Ordinal);

    public static void RequireSize(string name, long bytes, SaveLimits limits)
    {
        if (bytes > limits.MaxBytes)
        {
            throw new SaveException(
                $"Cannot load '{name}': it has more than {limits.MaxBytes} bytes. Raise Limits.MaxBytes.");
        }
    }

    public void Build()
    {
        RequireSize(_file.Name, _file.Bytes.Length, _limits);

        // Inside a query this throws the world's own error, which is no fault of the file's.
        _ = _tree.Destroyed;
        _world.SetResource(_pending);
        try
        {
            ReadFile();
            Roots = _tree.Connect();
        }
        catch (Exception error)
        {
            _tree.TakeBack();
            throw Explain(error);
        }
        finally
        {
            _world.RemoveResource<PendingLoad>();
        }

        _components.ForEach(loaded => loaded.Type.SetComponent(loaded.Entity, loaded.Value));
        _unknown.ForEach(kept => kept.Entity.Add(kept.Components));
    }

    public void SetResources() => _resources.ForEach(loaded => loaded.Type.SetResource(_world, loaded.Value));

    public void Finish() => _pending.Finish();

    private static string ReadKey(ref Utf8JsonReader json)
    {
        var key = json.GetString()!;
        json.Read();
        return key;
    }

    private SaveException Explain(Exception error)
    {
        var offset = error is TreeFault fault ? fault.Offset : _values.ErrorOffset ?? 0;
        var line = TextEncodings.LineAt(_file.Bytes.Span, offset);
        var cause = _values.Path.Describe(error);
        if (error is JsonException { LineNumber: { } number } && _values.ErrorOffset is null)
        {
            line = (int)number + 1;
            cause = "This is not valid JSON. " + cause.Split(" LineNumber:")[0];
        }

        return new($"Cannot load '{_file.Name}', line {line}. {cause}", line, error);
    }

    private void ReadFile()
    {
        var sections = FindSections();
        var isSave = sections.ContainsKey("format") && sections.ContainsKey("version");

        // A newer format may have other sections, so its version is reported before any is missed.
        if (isSave)
        {
            ReadSection(sections, "format", ReadFormat);
            ReadSection(sections, "version", (ref json, _) => ListedCodec.ReadVersion(ref json, Names.FormatVersion));
        }

        if (!isSave || !sections.ContainsKey("entities"))
        {
            throw new InvalidDataException("This is not a save, which has \"format\", \"version\" and \"entities\".");
        }

        ReadSection(sections, "shared", FindSharedValues);
        ReadSection(sections, "resources", ReadResources);
        ReadSection(sections, "entities", ReadEntities);
        if (sections.Count > 0)
        {
            var (name, offset) = sections.First();
            throw new TreeFault(
                $"A save has no \"{name}\"; it has format, version, resources, entities and shared.", offset);
        }
    }

    // This checks the syntax of the whole file, and lets its sections come in any order.
    private Dictionary<string, int> FindSections()
    {
        var sections = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var json = _values.Open(0);
        Codec.Require(JsonTokenType.StartObject, "a save, which starts with {", ref json);
        while (Codec.Next(ref json))
        {
            var name = ReadKey(ref json);
            if (!sections.TryAdd(name, (int)json.TokenStartIndex))
            {
                throw new TreeFault($"\"{name}\" is given twice.", (int)json.TokenStartIndex);
            }

            json.Skip();
        }

        // Throws if anything but comments follows.
        json.Read();
        return sections;
    }

    private void ReadSection(Dictionary<string, int> sections, string name, SectionReading read)
    {
        if (!sections.Remove(name, out var start))
        {
            return;
        }

        _tree.Offset = start;
        var json = _values.Open(start);
        try
        {
            read(ref json, start);
        }
        catch when (_values.NoteError(start + json.TokenStartIndex))
        {
            throw;
        }
    }

    private void ReadFormat(ref Utf8JsonReader json, int start)
    {
        if (PlainCodecs.ReadText(ref json) != Names.Format)
        {
            throw Codec.Expected($"the format \"{Names.Format}\"", ref json);
        }
    }

    private void FindSharedValues(ref Utf8JsonReader json, int start)
    {
        Codec.Require(JsonTokenType.StartObject, "shared values in curly brackets", ref json);
        while (Codec.Next(ref json))
        {
            var key = ReadKey(ref json);
            var isNumber = int.TryParse(key, CultureInfo.InvariantCulture, out var number);
            if (!isNumber || !_values.SharedOffsets.TryAdd(number, start + (int)json.TokenStartIndex))
            {
                throw new InvalidDataException($"Each shared value needs a number of its own, not \"{key}\".");
            }

            json.Skip();
        }
    }

    private void ReadResources(ref Utf8JsonReader json, int start)
    {
        if (_replacesWorld)
        {
            var unknown = UnknownResources;
            ReadValues(ref json, _resources, ref unknown);
        }
    }

    private void ReadEntities(ref Utf8JsonReader json, int start)
    {
        Codec.Require(JsonTokenType.StartArray, "a list of entities", ref json);
        while (Codec.Next(ref json))
        {
            Codec.Require(JsonTokenType.StartObject, "an entity in curly brackets", ref json);
            _tree.Offset = start + (int)json.TokenStartIndex;
            ReadEntity(ref json);
        }
    }

    private void ReadEntity(ref Utf8JsonReader json)
    {
        int? id = null;
        int? firstParent = null;
        var isEnabled = true;
        var firstComponent = _components.Count;
        UnknownComponents? unknown = null;
        var given = EntityKeys.None;
        _childIds.Clear();
        while (Codec.Next(ref json))
        {
            var key = ReadEntityKey(ref json);
            given = (given & key) == 0
                ? given | key
                : throw new InvalidDataException($"The entity has \"{json.GetString()}\" twice.");
            json.Read();
            switch (key)
            {
                case EntityKeys.Id:
                    id = PlainCodecs.ReadInteger<int>(ref json);
                    break;
                case EntityKeys.Enabled:
                    isEnabled = PlainCodecs.ReadBool(ref json);
                    break;
                case EntityKeys.FirstParent:
                    firstParent = PlainCodecs.ReadInteger<int>(ref json);
                    break;
                case EntityKeys.Children:
                    ReadChildIds(ref json);
                    break;
                default:
                    ReadValues(ref json, _components, ref unknown);
                    break;
            }
        }

        var entity = _tree.Define(id, isEnabled, firstParent, _childIds);
        for (var i = firstComponent; i < _components.Count; i++)
        {
            _components[i] = _components[i] with { Entity = entity };
        }

        if (unknown is not null)
        {
            _unknown.Add((entity, unknown));
        }
    }

    private static EntityKeys ReadEntityKey(ref Utf8JsonReader json)
    {
        // These two are in nearly every entity, and need no string.
        if (json.ValueTextEquals("id"u8))
        {
            return EntityKeys.Id;
        }

        return json.ValueTextEquals("components"u8)
            ? EntityKeys.Components
            : json.GetString()!.ToUpperInvariant() switch
            {
                "ID" => EntityKeys.Id,
                "ENABLED" => EntityKeys.Enabled,
                "FIRSTPARENT" => EntityKeys.FirstParent,
                "CHILDREN" => EntityKeys.Children,
                "COMPONENTS" => EntityKeys.Components,
                _ => throw Codec.Expected("id, enabled, firstParent, children or components", ref json),
            };
    }

    private void ReadChildIds(ref Utf8JsonReader json)
    {
        Codec.Require(JsonTokenType.StartArray, "a list of ids", ref json);
        while (Codec.Next(ref json))
        {
            _childIds.Add(PlainCodecs.ReadInteger<int>(ref json));
        }
    }

    private void ReadValues(ref Utf8JsonReader json, List<Loaded> values, ref UnknownComponents? unknown)
    {
        Codec.Require(JsonTokenType.StartObject, "names and values in curly brackets", ref json);
        var first = values.Count;
        while (Codec.Next(ref json))
        {
            if (!TryFindType(ref json, out var type, out var codec))
            {
                Keep(ref json, unknown ??= new());
                continue;
            }

            for (var i = first; i < values.Count; i++)
            {
                if (values[i].Type == type)
                {
                    throw new InvalidDataException($"{type.Name} is given twice.");
                }
            }

            json.Read();
            try
            {
                values.Add(
                    new(default, type, codec.Read(ref json, _values) ?? throw Codec.Expected("a value", ref json)));
            }
            catch when (_values.Path.Note(type.Name))
            {
                throw;
            }
        }
    }

    private void Keep(ref Utf8JsonReader json, UnknownComponents unknown)
    {
        var name = ReadKey(ref json);
        UnknownNames.Add(name);
        if (!unknown.Values.TryAdd(name, new(ref json, _values)))
        {
            throw new InvalidDataException($"{name} is given twice.");
        }
    }

    // A file names the same few types over and over, and comparing bytes makes no strings.
    private bool TryFindType(ref Utf8JsonReader json, out SavedType type, out Codec codec)
    {
        foreach (var recent in _recentTypes)
        {
            if (json.ValueSpan.SequenceEqual(recent.Name))
            {
                type = recent.Type;
                codec = recent.Codec;
                return true;
            }
        }

        type = _codecs.Find(json.GetString()!)!;
        codec = type is null ? null! : _codecs.For(type.Type);
        if (type is not null && _recentTypes.Count < 64)
        {
            _recentTypes.Add((json.ValueSpan.ToArray(), type, codec));
        }

        return type is not null;
    }

    private readonly record struct Loaded(Entity Entity, SavedType Type, object Value);

    [Flags]
    private enum EntityKeys
    {
        None = 0,
        Id = 1,
        Enabled = 2,
        FirstParent = 4,
        Children = 8,
        Components = 16,
    }
}
