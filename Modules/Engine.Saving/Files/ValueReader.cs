using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Graphics.Assets;
using Engine.Saving.Codecs;
using Engine.Text.Fonts;

namespace Engine.Saving.Files;

/// <summary>Follows the references in a file's values.</summary>
internal sealed class ValueReader(World world, Prefab file, LoadedTree entities, Outsiders outsiders)
{
    // The file's own levels, and a reference at the deepest, come on top of a component's.
    public static readonly JsonReaderOptions Options = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = SaveLimits.MaxDepth + 8,
    };

    private readonly Dictionary<(Type, string), object> _assets = [];
    private readonly Dictionary<int, List<object>> _sharedValues = [];
    private readonly HashSet<int> _sharedBeingRead = [];
    private int _depth;

    public LoadedTree Entities => entities;

    public ErrorPath Path { get; } = new();

    /// <summary>Where each shared value starts in the file.</summary>
    public Dictionary<int, int> SharedOffsets { get; } = [];

    /// <summary>Where in the file an error arose, as noted by the innermost reader that it passed.</summary>
    public long? ErrorOffset { get; private set; }

    /// <summary>For an exception filter. It never catches.</summary>
    public bool NoteError(long offset)
    {
        ErrorOffset ??= offset;
        return false;
    }

    /// <summary>A reader that stands on the first token of the value at an offset.</summary>
    public Utf8JsonReader Open(int offset)
    {
        var json = new Utf8JsonReader(file.Bytes.Span[offset..], Options);
        json.Read();
        return json;
    }

    public void Descend()
    {
        if (++_depth > SaveLimits.MaxDepth)
        {
            throw new InvalidDataException($"Values lie more than {SaveLimits.MaxDepth} deep.");
        }
    }

    public void Ascend() => _depth--;

    public Entity ReadEntity(ref Utf8JsonReader json)
    {
        if (json.TokenType == JsonTokenType.Null)
        {
            return Entity.None;
        }

        if (!Codec.TryEnter(ref json, Names.EntityUtf8))
        {
            throw Codec.Expected($"null or an entity, as {{\"{Names.Entity}\": 1}}", ref json);
        }

        var entity = json.TokenType switch
        {
            JsonTokenType.Null => entities.Destroyed,
            JsonTokenType.String => outsiders.Find(json.GetString()!),
            _ => entities.Refer(PlainCodecs.ReadInteger<int>(ref json)),
        };
        Codec.Leave(ref json);
        return entity;
    }

    public object LoadAsset(Type type, string name)
    {
        if (!_assets.TryGetValue((type, name), out var asset))
        {
            try
            {
                asset = type == typeof(Font) && name == Names.DefaultFont
                    ? Font.Default
                    : world.Assets.Load(type, name);
            }
            catch (Exception error)
            {
                throw new InvalidDataException($"The asset '{name}' did not load. {error.Message}", error);
            }

            _assets.Add((type, name), asset);
        }

        return asset;
    }

    /// <summary>A shared value is read when first referred to, as the type that is wanted there.</summary>
    public object ReadShared(int number, Type wanted, Codec codec)
    {
        if (!SharedOffsets.TryGetValue(number, out var offset))
        {
            throw new InvalidDataException($"The file has no shared value {number}.");
        }

        var readings = _sharedValues.GetValueOrDefault(number) ?? [];
        foreach (var reading in readings)
        {
            if (wanted.IsInstanceOfType(reading) && reading is KeptValue == codec is KeptCodec)
            {
                return reading;
            }
        }

        if (!_sharedBeingRead.Add(number) || _sharedBeingRead.Count > 2 * SaveLimits.MaxDepth)
        {
            throw new InvalidDataException($"Shared value {number} holds itself, or lies too deep in others.");
        }

        var json = Open(offset);
        try
        {
            readings.Add(codec.Read(ref json, this) ?? throw Codec.Expected("a shared value", ref json));
        }
        catch when (NoteError(offset + json.TokenStartIndex))
        {
            throw;
        }

        _sharedBeingRead.Remove(number);
        _sharedValues[number] = readings;
        return readings[^1];
    }
}
