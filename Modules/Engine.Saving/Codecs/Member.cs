using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Graphics.Rendering;
using Engine.Saving.Files;
using Engine.Text.Rendering;

namespace Engine.Saving.Codecs;

/// <summary>A saved field, under the name by which a programmer knows it.</summary>
internal sealed class Member
{
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly FieldInfo? _field;
    private readonly MethodInvoker? _getter;
    private readonly MethodInvoker? _setter;

    /// <summary>It is read from the field if there is one, and written through the property if there is one.</summary>
    private Member(string name, FieldInfo? field, PropertyInfo? property)
    {
        Name = name;
        Utf8Name = Encoding.UTF8.GetBytes(name);
        JsonName = JsonEncodedText.Encode(name, ValueWriter.Options.Encoder);
        Type = field?.FieldType ?? property!.PropertyType;
        _field = field;
        if (property is not null)
        {
            _getter = MethodInvoker.Create(property.GetMethod!);
            _setter = MethodInvoker.Create(property.SetMethod!);
        }
    }

    public string Name { get; }

    public byte[] Utf8Name { get; }

    public JsonEncodedText JsonName { get; }

    public Type Type { get; }

    public Codec Codec { get; set; } = null!;

    /// <summary>
    /// The engine's own public types are saved by what a game can set, and through the setters that check it. That ties
    /// the format to their public names, which never change, and leaves out what they work out for themselves.
    /// </summary>
    public static bool GoesByPublicMembers(Type type) =>
        type.IsVisible && type.Assembly.GetName().Name is "Engine.Core" or "Engine.Graphics" or "Engine.Text";

    /// <summary>In the order declared.</summary>
    public static List<Member> AllOf([DynamicallyAccessedMembers(SavedType.Members)] Type type)
    {
        var fields = FieldsOf(type);
        if (GoesByPublicMembers(type))
        {
            return PublicMembersOf(type, fields);
        }

        var members = fields.ConvertAll(field => new Member(NameOf(field), field, null));
        var repeated = members.CountBy(member => member.Name).FirstOrDefault(pair => pair.Value > 1).Key;
        return repeated is null ? members : throw new NotSupportedException(
            $"{type.Name} has two fields that would be saved as {repeated}. Rename one.");
    }

    public object? Get(object owner) => _field is null ? _getter!.Invoke(owner) : _field.GetValue(owner);

    public void Set(object owner, object? value)
    {
        if (_setter is null)
        {
            _field!.SetValue(owner, value);
        }
        else if (!Equals(value, Get(owner)))
        {
            // A setter may refuse what its field starts with, such as a null that stands for the default.
            _setter.Invoke(owner, value);
        }
    }

    private static List<Member> PublicMembersOf(
        [DynamicallyAccessedMembers(SavedType.Members)] Type type, List<FieldInfo> fields)
    {
        var members = fields.FindAll(field => field.IsPublic).ConvertAll(field => new Member(field.Name, field, null));
        foreach (var property in type.GetProperties(BindingFlags.Instance | BindingFlags.Public))
        {
            // This one only sets the front and back stencils.
            var isShorthand = type == typeof(StateTable) && property.Name == nameof(StateTable.Stencil);
            if (property.GetSetMethod() is null || property.GetIndexParameters().Length > 0 || isShorthand)
            {
                continue;
            }

            // A label's getters fill in defaults that follow its placement, and must go on following it.
            var field = type == typeof(Label) ? fields.Find(each => NameOf(each) == property.Name) : null;
            members.Add(new(property.Name, field, property));
        }

        return members;
    }

    private static List<FieldInfo> FieldsOf(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllFields)] Type type)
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
