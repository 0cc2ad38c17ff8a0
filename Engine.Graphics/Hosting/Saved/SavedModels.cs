using Engine.Core.Ecs;
using Engine.Graphics.Assets;
using Engine.Graphics.Models;
using Engine.Graphics.Rendering;

namespace Engine.Graphics.Hosting.Saved;

internal readonly record struct SavedClip(string Name, bool Loops);

/// <summary>An animator in a save. A fade that was under way is over when it loads.</summary>
internal readonly record struct SavedAnimator(
    Model Model, Entity[] Nodes, SavedClip[] Playing, float Time, float Speed, bool SkipsUnseen)
{
    public static SavedAnimator Of(Animator animator) => new(
        animator.Model,
        animator.Nodes,
        [.. animator.Playing.Select(playing => new SavedClip(playing.Clip.Name, playing.Loops))],
        animator.Time,
        animator.Speed,
        animator.SkipsUnseen);

    public static void RequireNodes(Model? model, Entity[]? nodes)
    {
        if (model is null || model.Nodes.Length != nodes?.Length)
        {
            throw new InvalidDataException(
                $"{model} has {model?.Nodes.Length} nodes, but was saved with {nodes?.Length}.");
        }
    }

    public Animator Restore(World world)
    {
        RequireNodes(Model, Nodes);
        var clips = new List<(AnimationClip Clip, bool Loops)>();
        foreach (var clip in Playing ?? [])
        {
            clips.Add((Model.FindAnimation(clip.Name), clip.Loops));
        }

        // Playing reads the nodes' transforms, which they do not have yet.
        var animator = new Animator(world, Model, Nodes) { Speed = Speed, Time = Time, SkipsUnseen = SkipsUnseen };
        PendingLoad.Defer(world, () => clips.ForEach(playing => animator.PlayAlso(playing.Clip, playing.Loops)));
        return animator;
    }
}

/// <summary>
/// A skinned or morphed mesh in a save. Its uniforms and weights are shared with its entity's components.
/// </summary>
internal readonly record struct SavedDeformer(
    Model Model, int Node, Entity[] Nodes, Uniforms Uniforms, MorphWeights? Weights)
{
    public static SavedDeformer Of(Deformer deformer, World world)
    {
        // A part's name starts with its model's.
        var node = deformer.Node;
        if (node.Parts.Length == 0 || !world.Assets.TryGetName(node.Parts[0].Shape, out var name)
            || !name.Contains('#'))
        {
            throw new InvalidOperationException("Its model has no name. Load the model with Assets.Load.");
        }

        var model = world.Assets.Load<Model>(name[..name.IndexOf('#')]);
        return new(model, Array.IndexOf(model.Nodes, node), deformer.Nodes, deformer.Uniforms, deformer.Weights);
    }

    public static MorphWeights RestoreWeights(float[] values) => Array.TrueForAll(values, float.IsFinite)
        ? new(values)
        : throw new InvalidDataException("Morph weights must be finite.");

    public Deformer Restore()
    {
        SavedAnimator.RequireNodes(Model, Nodes);
        var node = (uint)Node < Model.Nodes.Length ? Model.Nodes[Node] : null;
        var isDeformed = node is not null && (node.Skin is not null || node.Weights.Length > 0);
        if (!isDeformed || node!.Weights.Length != (Weights?.Count ?? 0) || Uniforms is null)
        {
            throw new InvalidDataException(
                $"Node {Node} of {Model} is no longer skinned or morphed as it was when saved.");
        }

        return new(node, Nodes, Uniforms, Weights);
    }
}
