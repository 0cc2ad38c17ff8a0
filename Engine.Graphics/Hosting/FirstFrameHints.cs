using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Models;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;

namespace Engine.Graphics.Hosting;

/// <summary>
/// Warns of scenes that are valid but seldom meant. Only the first frame is looked at, so later ones pay nothing.
/// </summary>
internal static class FirstFrameHints
{
    public static void Give(World world)
    {
        WarnOfFirst(
            world, new QueryDescription().WithAll<Transform>(), static (in Transform transform) => transform == default,
            "has default(Transform), whose scale is zero, so nothing in it is seen. " +
            "Start from Transform.Identity or Transform.At");
        WarnOfFirst(world, new QueryDescription().WithAll<Model, Transform>(), static (in Model _) => true,
            "holds a Model, which is not drawn as a component. Call model.Spawn(world, transform)");
        WarnOfFirst(
            world,
            new QueryDescription().WithAll<Texture, Transform>().WithNone<Sprite>(),
            static (in Texture _) => true,
            "holds a Texture, which is not drawn as a component. " +
            "Give it new Sprite(texture), or set the texture in a material");
        if (NeedsCamera(Scene.Of(world)))
        {
            Log.Write(
                LogLevel.Warning,
                "The world has no camera, so only what lies between -1 and 1 is seen. " +
                "Create an entity with Camera.Perspective and a Transform, or with Camera.PixelExact for 2D.");
        }
    }

    private static bool NeedsCamera(Scene scene) =>
        scene.Cameras.Active.IsEmpty &&
        !scene.Uniforms.Root.Source.Contains("uProjectionMatrix") &&
        scene.Batches.All.Any(static batch =>
            batch is { Count: > 0, Order: not DrawOrder.Overlay, State: { Use: { } use, IgnoresCamera: false } } &&
            use.NameIds.Contains(UniformNames.Projection));

    private static void WarnOfFirst<T>(World world, QueryDescription query, Test<T> isSuspect, string problem)
    {
        foreach (var chunk in world.Chunks(query))
        {
            var components = chunk.Read<T>();
            for (var i = 0; i < components.Length; i++)
            {
                if (isSuspect(components[i]))
                {
                    Log.Write(LogLevel.Warning, $"The {chunk.EntityAt(i)} {problem}.");
                    return;
                }
            }
        }
    }

    private delegate bool Test<T>(in T component);
}
