using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Saving.Files;

namespace Engine.Saving.Codecs;

/// <summary>A saved field, under the name by which a programmer knows it.</summary>
internal sealed class Member
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly FieldInfo _field;
    private readonly MethodInvoker? _setter;

    private Member(string name, FieldInfo field, MethodInfo? setter)
    {
        Name = name;
        Utf8Name = Encoding.UTF8.GetBytes(name);
        JsonName = JsonEncodedText.Encode(name, ValueWriter.Options.Encoder);
        _field = field;
        _setter = setter is null ? null : MethodInvoker.Create(setter);
    }

    public string Name { get; }

    public byte[] Utf8Name { get; }

    public JsonEncodedText JsonName { get; }

    public Type Type => _field.FieldType;

    public Codec Codec { get; set; } = null!;

    /// <summary>
    /// The engine's own public types are saved by what a game can set, and through the setters that check it. That ties
    /// the format to their public names, which never change, and leaves out what they work out for themselves.
    /// </summary>
    public static bool GoesByPublicMembers(Type type) =>
        type.IsVisible && type.Assembly.GetName().Name is "Engine.Core" or "Engine.Graphics" or "Engine.Text";

    /// <summary>Those of a base class first, and then in the order declared.</summary>
    public static List<Member> AllOf([DynamicallyAccessedMembers(SavedType.Members)] Type type)
    {
        var members = new List<Member>();
        var isByPublicMembers = GoesByPublicMembers(type);
        foreach (var field in FieldsOf(type))
        {
            var name = NameOf(field);
            var setter = isByPublicMembers ? type.GetProperty(name)?.GetSetMethod() : null;
            if (isByPublicMembers && setter is null && !field.IsPublic)
            {
                continue;
            }

            if (members.Exists(other => other.Name == name))
            {
                throw new NotSupportedException($"{type.Name} has two fields that would be saved as {name}. Rename one.");
            }

            members.Add(new(name, field, setter));
        }

        return members;
    }

    public object? Get(object owner) => _field.GetValue(owner);

    public void Set(object owner, object? value)
    {
        if (_setter is null)
        {
            _field.SetValue(owner, value);
        }
        else if (!Equals(value, Get(owner)))
        {
            // A setter may refuse what its field starts with, such as a null that stands for the default.
            _setter.Invoke(owner, value);
        }
    }

    private static List<FieldInfo> FieldsOf([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllFields)] Type type)
    {
        var fields = type.BaseType is { } parent ? FieldsOf(parent) : [];
        fields.AddRange(type.GetFields(Own).Where(field => !field.IsDefined(typeof(NonSerializedAttribute))));
        return fields;
    }

    // The compiler calls a property's field <Name>k__BackingField, and a constructor's kept parameter <name>P.
    private static string NameOf(FieldInfo field)
    {
        if (field.IsPublic)
        {
            return field.Name;
        }

        var name = field.Name.StartsWith('<') ? field.Name[1..field.Name.LastIndexOf('>')] : field.Name.TrimStart('_');
        return name.Length == 0 ? field.Name : char.ToUpperInvariant(name[0]) + name[1..];
    }
}
