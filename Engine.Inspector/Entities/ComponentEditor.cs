using Engine.Core.Diagnostics;

namespace Engine.Inspector.Entities;

internal static class ComponentEditor
{
    /// <summary>
    /// Sets the part of a component that a path of member names leads to, and returns what undoes that.
    /// </summary>
    public static Action Set(Component component, string[] path, string text)
    {
        // The steps that put each level back, innermost first. A struct is read twice, to keep an untouched copy.
        var undo = new List<Action>();
        Set(
            new(component.Type.Name, component.Type, _ => component.Read(), (_, value) => component.Write(value!)),
            component, path, 0, text, undo);
        return () => undo.ForEach(step => step());
    }

    private static void Set(Member member, object owner, string[] path, int depth, string text, List<Action> undo)
    {
        var before = member.Read(owner);
        var value = member.Read(owner);
        if (depth == path.Length)
        {
            value = Parse(member, text);
        }
        else
        {
            var child = (Field.Opens(value, depth)
                ? Member.Of(value!).FirstOrDefault(child => child.Name == path[depth])
                : null)
                ?? throw new KeyNotFoundException($"{member.Name} has no member '{path[depth]}'.");
            Set(child, value!, path, depth + 1, text, undo);

            // An object was changed in place. Only a component is written all the same, so that systems see the change.
            if (depth > 0 && !value!.GetType().IsValueType)
            {
                return;
            }
        }

        var write = member.Write ?? throw new InvalidOperationException($"{member.Name} is read-only.");
        write(owner, value);
        undo.Add(() => write(owner, before));
    }

    private static object? Parse(Member member, string text)
    {
        var inner = Nullable.GetUnderlyingType(member.Type);
        if (inner is not null && text is ("" or Field.Unset))
        {
            return null;
        }

        if (ValueText.Supports(inner ?? member.Type))
        {
            return ValueText.Parse(inner ?? member.Type, text);
        }

        if (inner is not null && Member.PresetsOf(inner).FirstOrDefault(preset => preset.Name == text).Make is { } make)
        {
            return make();
        }

        throw new FormatException($"{member.Name} cannot be set from that text. Edit its parts.");
    }
}
