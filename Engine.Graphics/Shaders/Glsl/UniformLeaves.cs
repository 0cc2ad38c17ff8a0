namespace Engine.Graphics.Shaders.Glsl;

/// <summary>A uniform that is not a struct, or one member of one.</summary>
/// <param name="Root">The uniform as it was declared.</param>
/// <param name="Variable">The member, named by its whole path.</param>
/// <param name="Family">Its path with no indices, which the same member of each element shares.</param>
/// <param name="IsInFirstElement">Whether every index on its path is 0.</param>
internal sealed record UniformLeaf(Variable Root, Variable Variable, string Family, bool IsInFirstElement);

/// <summary>Takes struct uniforms apart.</summary>
internal static class UniformLeaves
{
    private const int MaxNesting = 4;
    private const int MaxLeaves = 2048;

    /// <summary>What a stage reads, in order of declaration and then of element.</summary>
    public static List<UniformLeaf> Of(Stage stage)
    {
        var leaves = new List<UniformLeaf>();
        var visits = 0;
        foreach (var root in stage.Variables(Storage.Uniform))
        {
            Visit(new(root, root, root.Path, IsInFirstElement: true), 0);
        }

        return leaves;

        void Visit(UniformLeaf leaf, int depth)
        {
            var variable = leaf.Variable;
            if (!stage.Reader.Structs.TryGetValue(variable.Type, out var fields))
            {
                leaves.Add(leaf);
                return;
            }

            visits += Math.Max(1, variable.ArrayLength);
            if (variable.Tokens.Length > 0 || depth > MaxNesting || Math.Max(visits, leaves.Count) > MaxLeaves)
            {
                throw leaf.Root.Origin.Fault(
                    $"struct uniform {leaf.Root.Path} cannot have an initialiser, nest over {MaxNesting} deep or " +
                    $"have over {MaxLeaves} members in all. Use plain arrays");
            }

            for (var element = 0; element < Math.Max(1, variable.ArrayLength); element++)
            {
                var index = variable.ArrayLength > 0 ? $"[{element}]" : "";
                foreach (var field in fields.Where(field => stage.UsedMembers.Contains(field.Name)))
                {
                    var member = field with
                    {
                        Name = $"{variable.Name}{index}.{field.Name}",
                        Path = $"{variable.Path}{index}.{field.Name}",
                        Origin = variable.Origin,
                    };
                    var family = $"{leaf.Family}{(index.Length > 0 ? "[]" : "")}.{field.Name}";
                    Visit(new(leaf.Root, member, family, leaf.IsInFirstElement && element == 0), depth + 1);
                }
            }
        }
    }
}
