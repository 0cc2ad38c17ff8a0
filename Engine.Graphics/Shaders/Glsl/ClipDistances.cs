namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Finds how many of <c>gl_ClipDistance</c> a stage uses, since OpenGL must enable each.</summary>
internal static class ClipDistances
{
    public const string Name = "gl_ClipDistance";

    /// <summary>What OpenGL 3.3 and Vulkan both promise.</summary>
    public const int Most = 8;

    public static int CountIn(Stage stage)
    {
        if (!stage.Used.Contains(Name))
        {
            return 0;
        }

        var declared = stage.Reader.Declarations.OfType<Variable>().FirstOrDefault(variable => variable.Name == Name);
        if (declared?.ArrayLength > Most)
        {
            throw declared.Origin.Fault($"{Name} has at most {Most} elements");
        }

        var count = declared?.ArrayLength ?? 0;
        foreach (var tokens in stage.Declarations.Select(declaration => declaration.Tokens))
        {
            foreach (var (at, token) in tokens.Index().Where(pair => pair.Item.GlobalName == Name))
            {
                var index = tokens.TextAt(at + 1) == "[" ? tokens[(at + 2)..tokens.Closing(at + 1)] : [];
                if (stage.Reader.TryEvaluate(index) is not null)
                {
                    var element = stage.Reader.Integer(index, token.Origin, $"the index of {Name}", 0, Most - 1);
                    count = Math.Max(count, element + 1);
                }
                else if (declared is not { ArrayLength: > 0 })
                {
                    count = Most;
                }
            }
        }

        return count;
    }
}
