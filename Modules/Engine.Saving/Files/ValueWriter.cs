using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Graphics.Assets;
using Engine.Saving.Codecs;
using Engine.Text.Fonts;

namespace Engine.Saving.Files;

/// <summary>Writes values, each on one line, and the references in them.</summary>
internal sealed class ValueWriter(
    World world, SavedTree tree, Outsiders outsiders, IBufferWriter<byte> output) : IDisposable
{
    // A file is not a web page, so text stays as a person would type it.
    public static readonly JsonWriterOptions Options = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        SkipValidation = true
    };

    private readonly AssetLibrary _assets = world.Assets;
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<object> _repeated = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, int> _sharedNumbers = new(ReferenceEqualityComparer.Instance);
    private readonly List<object> _enclosing = [];
    private bool _knowsRepeats;
    private int _depth;

    public Utf8JsonWriter Json { get; } = new(output, Options);

    public ErrorPath Path { get; } = new();

    /// <summary>Writes each shared value, whose number is its place here plus 1. Writing one may add more.</summary>
    public List<Action> Shared { get; } = [];

    /// <summary>
    /// Whether an object is held in several places shows only once all has been written. If any is, this makes ready to
    /// write everything again, with those by reference.
    /// </summary>
    public bool TryStartAgain()
    {
        if (_knowsRepeats || _repeated.Count == 0)
        {
            return false;
        }

        _knowsRepeats = true;
        _sharedNumbers.Clear();
        Shared.Clear();
        return true;
    }

    public void EndValue()
    {
        Json.Flush();
        Json.Reset();
    }

    public void Descend(int levels = 1)
    {
        _depth += levels;
        if (_depth > SaveLimits.MaxDepth)
        {
            throw new InvalidDataException(
                $"Values lie more than {SaveLimits.MaxDepth} deep. Use a list, or entities.");
        }
    }

    public void Ascend(int levels = 1) => _depth -= levels;

    public void WriteText(string? text)
    {
        for (var rest = text.AsSpan(); rest.IndexOfAnyInRange(
            '\uD800', '\uDFFF') is var index and >= 0; rest = rest[(index + 2)..])
        {
            if (Rune.DecodeFromUtf16(rest[index..], out _, out _) != OperationStatus.Done)
            {
                throw new InvalidDataException("The text has half of a surrogate pair, which UTF-8 cannot hold.");
            }
        }

        Json.WriteStringValue(text);
    }

    public void WriteEntity(Entity entity)
    {
        if (entity == Entity.None)
        {
            Json.WriteNullValue();
            return;
        }

        if (entity.World != world)
        {
            throw new InvalidDataException($"It refers to {entity}, which is in another world.");
        }

        Json.WriteStartObject();
        if (!entity.IsAlive)
        {
            Json.WriteNull(Names.Entity);
        }
        else if (tree.NumberOf(entity) != 0)
        {
            Json.WriteNumber(Names.Entity, tree.NumberOf(entity));
        }
        else
        {
            Json.WritePropertyName(Names.Entity);
            WriteText(outsiders.NameOf(entity));
        }

        Json.WriteEndObject();
    }

    public bool TryWriteAsset(object value)
    {
        if (!_assets.TryGetName(value, out var name))
        {
            name = value is Font && value == Font.Default ? Names.DefaultFont : null;
        }

        if (name is not null)
        {
            Json.WriteStartObject();
            Json.WritePropertyName(Names.Asset);
            WriteText(name);
            Json.WriteEndObject();
        }

        return name is not null;
    }

    /// <summary>Writes an object that is no asset: in place, or by reference if others hold it too.</summary>
    public void WriteObject(object value, ReferenceCodec codec)
    {
        if (_knowsRepeats && _repeated.Contains(value))
        {
            WriteReference(value, codec);
            return;
        }

        // Empty arrays and boxed structs have no identity worth keeping.
        var hasIdentity = value is not (Array { Length: 0 } or ValueType);
        if (_knowsRepeats || !hasIdentity || _seen.Add(value))
        {
            _enclosing.Add(value);
            codec.WriteContents(this, value);
            _enclosing.RemoveAt(_enclosing.Count - 1);
            return;
        }

        if (IsEnclosing(value))
        {
            throw new InvalidDataException(
                $"This {value.GetType().Name} holds itself. Only entities can refer to each other in a ring.");
        }

        // This pass will be thrown away.
        _repeated.Add(value);
        Json.WriteNullValue();
    }

    public void WriteShared(KeptValue value) => WriteReference(value, null);

    public void Dispose() => Json.Dispose();

    private bool IsEnclosing(object value) => _enclosing.Contains(value, ReferenceEqualityComparer.Instance);

    private void WriteReference(object value, ReferenceCodec? codec)
    {
        if (!_sharedNumbers.TryGetValue(value, out var number))
        {
            number = AddShared(value, codec);
        }

        Json.WriteStartObject();
        Json.WriteNumber(Names.Shared, number);
        Json.WriteEndObject();
    }

    private int AddShared(object value, ReferenceCodec? codec)
    {
        Shared.Add(codec is null
            ? () => ((KeptValue)value).Write(this)
            : () => codec.WriteContents(this, value, isShared: true));
        _sharedNumbers.Add(value, Shared.Count);
        return Shared.Count;
    }
}
