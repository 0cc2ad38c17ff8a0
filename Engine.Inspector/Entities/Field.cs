using System.Collections;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Graphics.Rendering;

namespace Engine.Inspector.Entities;

/// <summary>
/// A component, or a part of one, as it is shown. <paramref name="Choices"/> is empty where any text can be typed.
/// </summary>
internal sealed record Field(
    string Name, string TypeName, string Text, bool IsEditable, bool CanBeUnset, string[] Choices, List<Field> Children)
{
    public const string Unset = "(unset)";

    private const int MaxDepth = 4;
    private const int MaxText = 2000;

    public static Field Of(Component component) =>
        Of(new(component.Type.Name, component.Type, _ => component.Read(), (_, _) => { }), component, depth: 0);

    /// <summary>
    /// Whether a value's own members are shown. Other objects are not followed, so there are no loops.
    /// </summary>
    public static bool Opens(object? value, int depth) => value is not null &&
        !ValueText.Supports(value.GetType()) &&
        depth < MaxDepth
        && (value is Uniforms || (value is not (Entity or IEnumerable) && (depth == 0 || value.GetType().IsValueType)));

    public static string[] ChoicesOf(Type type)
    {
        if (type == typeof(bool))
        {
            return ["true", "false"];
        }

        return type.IsEnum && !ValueText.IsFlags(type) ? Enum.GetNames(type) : [];
    }

    private static Field Of(Member member, object owner, int depth)
    {
        var type = Nullable.GetUnderlyingType(member.Type) ?? member.Type;
        var typeName = member.TypeName ?? type.Name.Split('`')[0];
        var canWrite = member.Write is not null;
        var canBeUnset = type != member.Type;
        try
        {
            var value = member.Read(owner);
            var isSimple = ValueText.Supports(type);
            List<Field> children = Opens(value, depth) && (canWrite || value is Uniforms)
                ? [.. Member.Of(value!).Select(child => Of(child, value!, depth + 1))]
                : [];
            var presets = canBeUnset && !isSimple ? Member.PresetsOf(type).ToList() : [];
            var text = value is null ? (type == typeof(string) ? "" : Unset)
                : presets.Find(preset => value.Equals(preset.Make())).Name
                    ?? (children.Count > 0 ? "" : Describe(value));
            return new(
                member.Name,
                typeName,
                text.Length > MaxText ? text[..MaxText] + "…" : text,
                canWrite && (isSimple || canBeUnset) && text.Length <= MaxText,
                canBeUnset,
                isSimple ? ChoicesOf(type) : [.. presets.Select(preset => preset.Name)],
                children);
        }
        catch (Exception error)
        {
            // A game's property may throw, and the rest of the component is still worth showing.
            return new(member.Name, typeName, $"({error.Message})", false, false, [], []);
        }
    }

    private static string Describe(object value) => value switch
    {
        ICollection items => $"list of {items.Count}",
        StateTable table =>
            $"sets {string.Join(", ", Member.Of(table).Where(item => item.Read(table) is not null).Select(item => item.Name).DefaultIfEmpty("nothing"))}",
        Delegate => "(function)",
        _ => ValueText.Format(value) is var text && text == value.GetType().ToString() && value is not string
            ? $"({value.GetType().Name})"
            : text,
    };
}
