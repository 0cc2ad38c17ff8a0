using Engine.Core.Ecs;
using Engine.Graphics.Models;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Assets;

/// <summary>Loads and reloads models.</summary>
internal static class ModelAssets
{
    public static AssetType Create(World? world) => new AssetType<Model>(Load)
    {
        Extensions = [".gltf", ".glb", ".obj"],
        Parts = static model => model.ListParts(),
        Reload = (current, edited) => Reload(current, edited, world),
    };

    private static Model Load(AssetRequest request) => Model.LoadReloadable(
        request.Source, request.Name, request.Library.ModelOptions, request, request.Cancellation);

    private static void Reload(Model current, Model edited, World? world)
    {
        var oldParts = current.ListParts();
        current.Become(edited);
        if (world is null)
        {
            return;
        }

        // Entities can also hold parts that the game, or a save, loaded by name.
        var newParts = current.ListParts();
        var replacements = new Dictionary<object, object>(ReferenceEqualityComparer.Instance);
        foreach (var (name, oldPart) in oldParts)
        {
            if (newParts.TryGetValue(name, out var newPart))
            {
                replacements.TryAdd(oldPart, newPart);
            }
        }

        Replace<Shape>(world, replacements);
        Replace<Material>(world, replacements);
    }

    private static void Replace<T>(World world, Dictionary<object, object> replacements)
        where T : class
    {
        foreach (var chunk in world.Chunks(new QueryDescription().WithAll<T>()))
        {
            var components = chunk.Read<T>();
            for (var i = 0; i < components.Length; i++)
            {
                if (replacements.TryGetValue(components[i], out var replacement))
                {
                    chunk.EntityAt(i).Get<T>() = (T)replacement;
                }
            }
        }
    }
}
