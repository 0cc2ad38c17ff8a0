using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Saving.Files;

namespace Engine.Saving.Codecs;

/// <summary>
/// A struct or class, as an object of its fields. One that a file leaves out keeps its initial value.
/// </summary>
internal sealed class FieldsCodec : Codec
{
    [DynamicallyAccessedMembers(SavedType.Members)]
    private readonly Type _type;
    private readonly int _version;
    private readonly Member[] _members;
    private readonly ConstructorInvoker? _constructor;
    private readonly object?[] _arguments = [];

    public FieldsCodec([DynamicallyAccessedMembers(SavedType.Members)] Type type, int version, CodecSet codecs)
    {
        if (type.IsAbstract || type.IsSubclassOf(typeof(Delegate)) || HasHiddenStorage(type))
        {
            throw new NotSupportedException($"{type.Name} cannot be saved by its fields. List it with a stand-in.");
        }

        _type = type;
        _version = version;
        _members = [.. Member.AllOf(type)];
        foreach (var member in _members)
        {
            try
            {
                member.Codec = codecs.For(member.Type);
            }
            catch (NotSupportedException error)
            {
                throw new NotSupportedException($"{type.Name} has the field {member.Name}. {error.Message}", error);
            }
        }

        var constructor = type.GetConstructor(
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, Type.EmptyTypes);
        if (constructor is null && type.IsClass && Member.GoesByPublicMembers(type))
        {
            // Such as a light, whose constructor takes a colour and gives everything else its default.
            constructor = type.GetConstructors().MinBy(each => each.GetParameters().Length);
            _arguments = [.. constructor!.GetParameters()
                .Select(each => each.HasDefaultValue ? each.DefaultValue : null)];
        }

        _constructor = constructor is null ? null : ConstructorInvoker.Create(constructor);
    }

    public override void Write(ValueWriter writer, object? value)
    {
        writer.Json.WriteStartObject();
        WriteMembers(writer, value!);
        writer.Json.WriteEndObject();
    }

    public void WriteMembers(ValueWriter writer, object value)
    {
        writer.Descend();
        foreach (var member in _members)
        {
            try
            {
                writer.Json.WritePropertyName(member.JsonName);
                member.Codec.Write(writer, member.Get(value));
            }
            catch when (writer.Path.Note(member.Name))
            {
                throw;
            }
        }

        writer.Ascend();
    }

    public override object? Read(ref Utf8JsonReader json, ValueReader reader)
    {
        Require(JsonTokenType.StartObject, "an object in curly brackets", ref json);
        reader.Descend();
        var value = _constructor?.Invoke(_arguments.AsSpan()) ?? RuntimeHelpers.GetUninitializedObject(_type);
        Span<bool> isGiven = stackalloc bool[_members.Length];
        for (var expected = 0; Next(ref json); expected++)
        {
            var index = expected < _members.Length && json.ValueTextEquals(_members[expected].Utf8Name)
                ? expected
                : IndexOf(ref json);
            json.Read();
            if (index < 0)
            {
                ListedCodec.ReadVersion(ref json, _version);
                continue;
            }

            var member = _members[index];
            if (isGiven[index])
            {
                throw new InvalidDataException($"{member.Name} is given twice.");
            }

            isGiven[index] = true;
            try
            {
                member.Set(value, member.Codec.Read(ref json, reader));
            }
            catch when (reader.Path.Note(member.Name))
            {
                throw;
            }
        }

        reader.Ascend();
        return value;
    }

    // Reflection shows only the first element of an inline array or a fixed buffer.
    private static bool HasHiddenStorage(Type type) =>
        type.IsDefined(typeof(InlineArrayAttribute)) || type.IsDefined(typeof(UnsafeValueTypeAttribute));

    /// <summary>The member that a name means, or -1 for the version.</summary>
    private int IndexOf(ref Utf8JsonReader json)
    {
        var name = json.GetString()!;
        var index = Array.FindIndex(_members, member => member.Name == name);
        if (index < 0)
        {
            index = Array.FindIndex(_members, member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        }

        if (index < 0 && name != Names.Version)
        {
            var known = string.Join(", ", _members.Select(member => member.Name).DefaultIfEmpty("none"));
            throw new InvalidDataException(
                $"There is no field \"{name}\"; there are {known}. If the type has changed, give it a migration.");
        }

        return index;
    }
}
