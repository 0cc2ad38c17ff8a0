using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Inspector.Entities;

internal static class TreePrinter
{
    // Indenting a chain of 100,000 all the way would take gigabytes.
    private const int MaxIndent = 64;

    public static void Print(World world, TextWriter output, bool withValues)
    {
        var tree = HierarchySystem.Of(world).Tree;
        var depths = new int[tree.Links.Length];
        for (var id = tree.Following(0, 0); id != 0; id = tree.Following(id, 0))
        {
            var node = new Node(world, id);
            var depth = node.Parent.IsWorld ? 0 : depths[id] = depths[node.Parent.Id] + 1;
            var indent = new string(' ', 2 * Math.Min(depth, MaxIndent));
            var notes = (node.Entity.IsEnabled ? "" : " (disabled)") + (node.IsCopy ? " (shared)" : "") +
                (depth > MaxIndent ? $" (depth {depth})" : "");
            output.WriteLine($"{indent}{OneLine(node.Title)}{notes} [{string.Join(", ", node.ComponentNames)}]");
            foreach (var component in withValues ? node.Components : [])
            {
                Print(Field.Of(component), $"{indent}  - ", output);
            }
        }
    }

    private static void Print(Field field, string prefix, TextWriter output)
    {
        if (field.Children.Count == 0 && field.Text != Field.Unset)
        {
            output.WriteLine(OneLine($"{prefix}{field.Name} = {field.Text}"));
        }

        foreach (var child in field.Children)
        {
            Print(child, $"{prefix}{field.Name}.", output);
        }
    }

    private static string OneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()));
}
