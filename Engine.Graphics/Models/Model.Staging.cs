using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Models;

public sealed partial class Model
{
    /// <summary>
    /// Spawns it as the other overload does, with the lights and cameras of its file if they are asked for.
    /// </summary>
    public Entity Spawn(World world, Transform? transform, SpawnOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var root = SpawnNodes(world, transform, out var entities);
        var hasCamera = false;
        foreach (var (i, node) in Nodes.Index())
        {
            if (options.IncludesLights)
            {
                node.Light?.AddTo(entities[i], options.LightScale);
            }

            // A child of its own can be disabled without hiding the node's mesh.
            if (options.IncludesCameras && node.Camera is { } camera)
            {
                world.Create(new Name(camera.Name), camera.Create(), Transform.Identity)
                    .SetParent(entities[i])
                    .SetEnabled(!hasCamera);
                hasCamera = true;
            }
        }

        return root;
    }
}
