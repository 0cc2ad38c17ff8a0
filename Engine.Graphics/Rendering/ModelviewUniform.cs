using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering;

/// <summary>
/// Tells the hierarchy of <c>uModelviewMatrix</c> uniforms, straight from the components, so that an entity's world
/// matrix is right with no draw.
/// </summary>
internal static class ModelviewUniform
{
    /// <summary>Called when one is set. Until then, working out a world matrix need not look for any.</summary>
    public static void Enable() => Poses.FindOuterMatrix = Find;

    private static Affine? Find(Entity entity)
    {
        Affine? matrix = null;
        if (entity.TryGet<Material>(out var material))
        {
            Append(ref matrix, material?.Uniforms);
        }

        if (entity.TryGet<UniformBlocks>(out var blocks))
        {
            foreach (var block in blocks?.Items ?? [])
            {
                Append(ref matrix, block);
            }
        }

        if (entity.TryGet<Uniforms>(out var uniforms))
        {
            Append(ref matrix, uniforms);
        }

        return matrix;
    }

    private static void Append(ref Affine? matrix, Uniforms? uniforms)
    {
        if (uniforms is not { IsEnabled: true })
        {
            return;
        }

        foreach (var entry in uniforms.Entries)
        {
            if (entry.NameId == UniformNames.Modelview && !entry.Type.IsTexture)
            {
                var own = Affine.From(UniformTypes.Unpack<Matrix4x4>(entry.Rows));
                matrix = matrix is { } outer ? outer * own : own;
            }
        }
    }
}
