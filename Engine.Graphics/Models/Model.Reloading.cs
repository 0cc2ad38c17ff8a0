using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Models;

public sealed partial class Model
{
    // Only a model of an asset library can be edited, so only that keeps its copies.
    private List<SpawnedModel>? _copies;

    internal static Model LoadReloadable(
        AssetSource source, string name, ModelOptions options, IProgress<float> progress,
        CancellationToken cancellation)
    {
        var model = Read(new(source, name, name, options, progress, cancellation));
        model._copies = [];
        return model;
    }

    /// <summary>Its shapes, materials, textures and clips, under names that outlast most edits to its file.</summary>
    internal Dictionary<string, object> ListParts()
    {
        var parts = new Dictionary<string, object>();
        var nodeNames = NameUniquely(Nodes.Select(node => node.Name), "node");
        for (var i = 0; i < Nodes.Length; i++)
        {
            foreach (var (number, part) in Nodes[i].Parts.Index())
            {
                var suffix = number == 0 ? "" : $"{number}";
                parts[$"{nodeNames[i]}.shape{suffix}"] = part.Shape;
                parts[$"{nodeNames[i]}.material{suffix}"] = part.Material;
                foreach (var (variant, variantName) in part.Variants is null ? [] : Variants.Index())
                {
                    if (part.Variants!.TryGetValue(variant, out var material))
                    {
                        parts[$"{nodeNames[i]}.material{suffix}@{variantName}"] = material;
                    }
                }
            }
        }

        foreach (var (number, texture) in _resources.OfType<Texture>().Index())
        {
            parts[$"texture{number}"] = texture;
        }

        foreach (var (number, name) in NameUniquely(Animations.Select(clip => clip.Name), "clip").Index())
        {
            parts[$"{name}.animation"] = Animations[number];
        }

        return parts;
    }

    /// <summary>Takes the contents of an edited model, and brings its spawned copies up to date.</summary>
    internal void Become(Model edited)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var oldNodes = Nodes;
        var oldNumbers = MatchNodes(oldNodes, edited.Nodes);

        // The old shapes and textures are left to the collector, since the game may still use some.
        _resources = edited._resources;
        Nodes = edited.Nodes;
        Bounds = edited.Bounds;
        Warnings = edited.Warnings;
        Variants = edited.Variants;
        Animations = KeepClips(edited.Animations);
        _copies?.RemoveAll(static copy => !copy.Root.IsAlive);
        _copies?.ForEach(copy => copy.Follow(this, oldNodes, oldNumbers));
    }

    private static string[] NameUniquely(IEnumerable<string> names, string kind)
    {
        var unique = new List<string>();
        var uses = new Dictionary<string, int>();
        foreach (var given in names)
        {
            var name = given.Length > 0 ? given : $"{kind}{unique.Count}";
            while (!uses.TryAdd(name, 1))
            {
                uses[name]++;
                name = $"{name}~{uses[name]}";
            }

            unique.Add(name);
        }

        return [.. unique];
    }

    /// <summary>For each new node, the number of the old one of the same name, or -1.</summary>
    private static int[] MatchNodes(ModelNode[] oldNodes, ModelNode[] newNodes)
    {
        var oldNames = NameUniquely(oldNodes.Select(node => node.Name), "node");
        var numbers = oldNames.Index().ToDictionary(node => node.Item, node => node.Index);
        var newNames = NameUniquely(newNodes.Select(node => node.Name), "node");
        return Array.ConvertAll(newNames, name => numbers.GetValueOrDefault(name, -1));
    }

    /// <summary>A clip that the game holds stays valid if the edited file has one of its name.</summary>
    private AnimationClip[] KeepClips(IReadOnlyList<AnimationClip> edited)
    {
        var unmatched = Animations.ToList();
        var clips = edited.ToArray();
        for (var i = 0; i < clips.Length; i++)
        {
            var name = clips[i].Name;
            if (unmatched.Find(clip => clip.Name == name) is { } kept)
            {
                unmatched.Remove(kept);
                kept.Become(clips[i]);
                clips[i] = kept;
            }
        }

        return clips;
    }

    private void TrackCopy(Entity root, Entity[] nodes)
    {
        if (_copies is null)
        {
            return;
        }

        lock (_copies)
        {
            if (_copies.Count == _copies.Capacity)
            {
                _copies.RemoveAll(static copy => !copy.Root.IsAlive);
                _copies.Capacity = 2 * _copies.Count;
            }

            _copies.Add(new(root, nodes));
        }
    }
}
