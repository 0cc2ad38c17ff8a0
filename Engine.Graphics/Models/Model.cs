using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Models;

/// <summary>
/// A glTF, GLB or OBJ file, ready to be spawned in any world any number of times. All copies share its shapes,
/// materials and textures, and so their draw calls.
/// </summary>
/// <example><code>
/// var fox = app.Assets.Load&lt;Model&gt;("fox.glb").Spawn(world, Transform.At(0, 0, -5));
/// fox.Read&lt;Animator&gt;().Play("Run");
/// </code></example>
public sealed partial class Model : IDisposable
{
    private GraphicsResource[] _resources;
    private bool _isDisposed;

    private Model(ModelImport import)
    {
        Name = import.Title;
        Nodes = [.. import.Nodes];
        Animations = [.. import.Clips];
        Warnings = [.. import.Warnings];
        _resources = [.. import.Resources];
        Variants = [.. import.Variants];
        Bounds = ModelBounds.Measure(Nodes, null, 0);
    }

    /// <summary>Its file's name without the extension, which each spawned root is given.</summary>
    public string Name { get; }

    /// <summary>A box that holds it at rest, in the space of a spawned root. Morph targets are not counted.</summary>
    public Bounds Bounds { get; private set; }

    /// <summary>Its animations, in the file's order.</summary>
    public IReadOnlyList<AnimationClip> Animations { get; private set; }

    /// <summary>What the file has that was left out or guessed. These also go to the log.</summary>
    public IReadOnlyList<string> Warnings { get; private set; }

    internal ModelNode[] Nodes { get; private set; }

    /// <summary>The first animation of this name.</summary>
    /// <exception cref="KeyNotFoundException">It has none; the message lists those that it has.</exception>
    public AnimationClip FindAnimation(string name)
    {
        for (var i = 0; i < Animations.Count; i++)
        {
            if (Animations[i].Name == name)
            {
                return Animations[i];
            }
        }

        throw new KeyNotFoundException(
            $"{this} has no animation \"{name}\". It has " +
            $"{(Animations.Count == 0 ? "none" : string.Join(", ", Animations.Select(clip => $"\"{clip.Name}\"")))}.");
    }

    /// <summary>A box that holds it in 33 poses spread evenly over one of its animations.</summary>
    public Bounds MeasureBounds(AnimationClip clip)
    {
        RequireOwn(clip);
        return Enumerable.Range(0, 33).Aggregate(
            Bounds.Empty,
            (all, step) => ModelBounds.Union(all, ModelBounds.Measure(Nodes, clip, clip.Duration * step / 32)));
    }

    /// <summary>
    /// Creates an entity for each of its nodes, under a new root, and returns the root. That has an
    /// <see cref="Animator"/> if the model has animations. Destroy the root to remove them all.
    /// </summary>
    public Entity Spawn(World world, Transform? transform = null) => SpawnNodes(world, transform, out _);

    /// <summary>Frees its shapes and textures on every device. Destroy its spawned entities first.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Array.ForEach(_resources, resource => resource.Dispose());
    }

    /// <summary>Its name.</summary>
    public override string ToString() => $"Model \"{Name}\"";

    /// <summary>
    /// Gives a node's entity all but its pose and a lone part. <see cref="SpawnedModel"/> undoes it on a reload.
    /// </summary>
    internal static void Furnish(Entity entity, ModelNode node, Entity[] entities)
    {
        foreach (var part in node.Parts.Length > 1 ? node.Parts : [])
        {
            entity.World.Create(part.Shape, part.Material).SetParent(entity);
        }

        if (node.Shear is { } shear)
        {
            entity.Add(new UniformBlocks(new Uniforms().Set("uModelviewMatrix", shear)));
        }

        Deformer.AddTo(entity, node, entities);
    }

    internal void RequireOwn(AnimationClip clip)
    {
        ArgumentNullException.ThrowIfNull(clip);
        if (clip.Number >= Animations.Count || Animations[clip.Number] != clip)
        {
            throw new ArgumentException(
                $"{clip} belongs to another model than {this}. Use one of this model's Animations.", nameof(clip));
        }
    }

    private Entity SpawnNodes(World world, Transform? transform, out Entity[] entities)
    {
        ArgumentNullException.ThrowIfNull(world);
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var root = world.Create(new Name(Name), transform ?? Transform.Identity);
        entities = new Entity[Nodes.Length];
        foreach (var (i, node) in Nodes.Index())
        {
            var name = new Name(node.Name);
            entities[i] = node.Parts is [var only]
                ? world.Create(name, node.Transform, only.Shape, only.Material)
                : world.Create(name, node.Transform);
            entities[i].SetParent(node.Parent < 0 ? root : entities[node.Parent]);
            Furnish(entities[i], node, entities);
        }

        TrackCopy(root, entities);
        return Animations.Count > 0 ? root.Add(new Animator(world, this, entities)) : root;
    }
}
