using System.Text.Json;
using Engine.Saving.Files;

namespace Engine.Saving.Codecs;

/// <summary>
/// Anything that is held by reference. It may be null, an asset, shared with others, or of a type that derives from the
/// declared one.
/// </summary>
/// <param name="declared">The type of the field that holds it.</param>
/// <param name="contents">Writes an object of that very type, if it is listed or a collection.</param>
/// <param name="codecs">Finds the other types.</param>
internal sealed class ReferenceCodec(Type declared, Codec? contents, CodecSet codecs) : Codec
{
    public override void Write(ValueWriter writer, object? value)
    {
        if (value is null)
        {
            writer.Json.WriteNullValue();
            return;
        }

        // A stand-in may hold what has changed in an asset, so it comes before the name.
        if (codecs.HasStandIn(value.GetType()) || !writer.TryWriteAsset(value))
        {
            writer.WriteObject(value, this);
        }
    }

    /// <summary>A shared object always says its type, since those that hold it may know it by different ones.</summary>
    public void WriteContents(ValueWriter writer, object value, bool isShared = false)
    {
        var type = value.GetType();
        if (contents is ListCodec or DictionaryCodec || (contents is not null && type == declared && !isShared))
        {
            contents.Write(writer, value);
            return;
        }

        if (codecs.Find(type) is not { } listed || codecs.IsAsset(type))
        {
            throw Unnamed(value);
        }

        writer.Descend();
        writer.Json.WriteStartObject();
        writer.Json.WriteString(Names.Type, listed.Name);
        writer.Json.WritePropertyName(Names.Value);
        codecs.ContentsOf(listed).Write(writer, value);
        writer.Json.WriteEndObject();
        writer.Ascend();
    }

    public override object? Read(ref Utf8JsonReader json, ValueReader reader)
    {
        object? value;
        if (!codecs.HasStandIn(declared) && TryEnter(ref json, Names.AssetUtf8))
        {
            value = reader.LoadAsset(declared, PlainCodecs.ReadText(ref json));
        }
        else if (TryEnter(ref json, Names.SharedUtf8))
        {
            value = reader.ReadShared(PlainCodecs.ReadInteger<int>(ref json), declared, this);
        }
        else
        {
            return json.TokenType == JsonTokenType.Null ? null : ReadContents(ref json, reader);
        }

        Leave(ref json);
        return value;
    }

    private object? ReadContents(ref Utf8JsonReader json, ValueReader reader)
    {
        if (!TryFind(json, Names.TypeUtf8, out var name))
        {
            return contents is not null
                ? contents.Read(ref json, reader)
                : throw Expected($"a {declared.Name} by its name, as {{\"{Names.Asset}\": \"name\"}}", ref json);
        }

        var listed = codecs.Find(PlainCodecs.ReadText(ref name));
        if (listed is null || !declared.IsAssignableFrom(listed.Type) || codecs.IsAsset(listed.Type))
        {
            throw Expected($"the name of a listed type that is a {declared.Name}", ref name);
        }

        if (!TryFind(json, Names.ValueUtf8, out var inner))
        {
            throw Expected($"\"{Names.Value}\" beside the type", ref json);
        }

        reader.Descend();
        var value = codecs.ContentsOf(listed).Read(ref inner, reader);
        reader.Ascend();
        json.Skip();
        return value;
    }

    private InvalidDataException Unnamed(object value)
    {
        var type = value.GetType();
        var isAsset = codecs.IsAsset(type) || Member.GoesByPublicMembers(type) || value is Delegate;
        return new(
            $"This {type.Name} has no name. Load it through Assets, or name it with Assets.Add" +
            (isAsset ? "" : $"; or, to save its contents, list it with Types.Add<{type.Name}>()") +
            ". To leave the entity out, mark it NotSaved.");
    }
}
