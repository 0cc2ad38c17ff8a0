using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Engine.Core.Ecs;
using Engine.Saving.Files;

namespace Engine.Saving.Codecs;

/// <summary>A type from <see cref="SavedTypes"/>: its stand-in, its version and its migrations.</summary>
internal sealed class ListedCodec(SavedType type, CodecSet codecs) : Codec
{
    // Found on first use, since a type may hold others of its own kind.
    private Codec Stored => field ??= codecs.StoredFormOf(type);

    public static int ReadVersion(ref Utf8JsonReader json, int newest)
    {
        var version = PlainCodecs.ReadInteger<int>(ref json);
        return version >= 1 && version <= newest ? version : throw new InvalidDataException(
            $"It is of version {version}, and this game knows versions 1 to {newest}. It may come from a newer game.");
    }

    public override void Write(ValueWriter writer, object? value)
    {
        var stored = type.Store(value!);
        var takesNull = type.Type.IsValueType
            && Stored is not (FieldsCodec or ListCodec or DictionaryCodec or ListedCodec);
        if (stored is null && !takesNull)
        {
            throw new InvalidDataException($"The stand-in for a {type.Name} is null.");
        }

        if (type.Version == 1)
        {
            Stored.Write(writer, stored);
            return;
        }

        writer.Json.WriteStartObject();
        writer.Json.WriteNumber(Names.Version, type.Version);
        if (Stored is FieldsCodec fields)
        {
            fields.WriteMembers(writer, stored!);
        }
        else
        {
            writer.Descend();
            writer.Json.WritePropertyName(Names.Value);
            Stored.Write(writer, stored);
            writer.Ascend();
        }

        writer.Json.WriteEndObject();
    }

    public override object? Read(ref Utf8JsonReader json, ValueReader reader)
    {
        // Fields check a version as they meet it, which saves looking ahead.
        if (type.Version == 1 && (json.TokenType != JsonTokenType.StartObject || Stored is FieldsCodec))
        {
            return Restore(Stored.Read(ref json, reader));
        }

        var version = TryFind(json, Names.VersionUtf8, out var number) ? ReadVersion(ref number, type.Version) : 1;
        if (version < type.Version)
        {
            return Restore(Migrate(ref json, version, reader));
        }

        if (version == 1 || Stored is FieldsCodec)
        {
            return Restore(Stored.Read(ref json, reader));
        }

        if (!TryFind(json, Names.ValueUtf8, out var inner))
        {
            throw Expected($"\"{Names.Value}\" beside the version", ref json);
        }

        var stored = Stored.Read(ref inner, reader);
        json.Skip();
        return Restore(stored);
    }

    private object Restore(object? stored) =>
        type.Restore(stored) ?? throw new InvalidDataException($"A {type.Name} cannot be null here.");

    private object? Migrate(ref Utf8JsonReader json, int version, ValueReader reader)
    {
        // The file's reader stays at the value's start until all has gone well, for an error's line.
        var copy = json;
        var node = JsonNode.Parse(ref copy);
        if (node is JsonObject members && members.Remove(Names.Version) && members.Remove(Names.Value, out var inner))
        {
            node = inner;
        }

        foreach (var migration in type.Migrations.Skip(version - 1))
        {
            node = migration(node);
        }

        var migrated = new Utf8JsonReader(Encoding.UTF8.GetBytes(node?.ToJsonString() ?? "null"));
        migrated.Read();
        var stored = Stored.Read(ref migrated, reader);
        json = copy;
        return stored;
    }
}
