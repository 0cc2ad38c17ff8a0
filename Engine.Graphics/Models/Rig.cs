using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Models;

/// <summary>
/// The entities of one spawned model, by node, and how clips are written to them. Nodes that the game has destroyed,
/// or stripped of the animated component, are passed over.
/// </summary>
internal readonly struct Rig(Model model, Entity[] nodes)
{
    private readonly int _bytesOfNodes = Math.Min(1024, (nodes.Length + 1) * Unsafe.SizeOf<Entity>());

    public Entity[] Nodes => nodes;

    /// <summary>Only transforms that get another value count as changed.</summary>
    public void Pose(World world, AnimationClip clip, float time)
    {
        foreach (var bundle in clip.Bundles)
        {
            Turn(world, bundle, time);
        }

        var transforms = world.FindStore<Transform>()!;
        var at = default(KeyPosition);
        float[]? locatedIn = null;
        foreach (var track in clip.LooseTracks)
        {
            if (track.Times != locatedIn)
            {
                at = track.Locate(time);
                locatedIn = track.Times;
            }

            if (track.Target == TrackTarget.Weights)
            {
                PoseWeights(track, at);
            }
            else if (TryLocate(world.Records, nodes[track.Node], out var location))
            {
                ref var transform = ref transforms.Find(location);
                if (!Unsafe.IsNullRef(ref transform) && track.Apply(at, ref transform))
                {
                    transforms.MarkChanged(location, world.Tick);
                }
            }
        }
    }

    /// <summary>A hint that it will be posed soon.</summary>
    public void Anticipate() => Prefetch.Instance(nodes, _bytesOfNodes);

    /// <summary>Returns what the clip moves to the pose that the file gives.</summary>
    public void Rest(AnimationClip clip)
    {
        foreach (var track in clip.Tracks)
        {
            var node = model.Nodes[track.Node];
            var transform = node.Transform;
            var rest = track.Target == TrackTarget.Weights ? node.Weights : track.Within(ref transform);
            rest.TryCopyTo(PropertyOf(track));
        }
    }

    /// <summary>Copies what the clip moves to its slots.</summary>
    public void Remember(AnimationClip clip, Span<float> slots)
    {
        foreach (var track in clip.Tracks)
        {
            PropertyOf(track).CopyTo(slots[track.Slot..]);
        }
    }

    /// <summary>Takes what the clip moves part of the way to the values in its slots.</summary>
    public void MixWith(AnimationClip clip, ReadOnlySpan<float> slots, float amount)
    {
        foreach (var track in clip.Tracks)
        {
            var property = PropertyOf(track);
            if (!property.IsEmpty)
            {
                track.Mix(property, slots[track.Slot..], amount, property);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryLocate(EntityRecord[] records, in Entity node, out int location)
    {
        var record = records[node.Id];
        location = record.Location;
        return node.Id != 0 && record.Generation == node.Generation;
    }

    [SkipLocalsInit]
    private void Turn(World world, RotationBundle bundle, float time)
    {
        Span<Quaternion> rotations = stackalloc Quaternion[RotationBundle.MostTracks];
        bundle.Sample(time, rotations);
        Turn(world, bundle.Nodes, rotations);
    }

    private void Turn(World world, int[] turned, ReadOnlySpan<Quaternion> rotations)
    {
        var transforms = world.FindStore<Transform>()!;
        var records = world.Records;
        var tick = world.Tick;
        for (var i = 0; i < turned.Length; i++)
        {
            if (!TryLocate(records, nodes[turned[i]], out var location))
            {
                continue;
            }

            ref var transform = ref transforms.Find(location);
            if (!Unsafe.IsNullRef(ref transform) && transform.Rotation != rotations[i])
            {
                transform.Rotation = rotations[i];
                transforms.MarkChanged(location, tick);
            }
        }
    }

    private void PoseWeights(Track track, KeyPosition at)
    {
        var weights = PropertyOf(track);
        if (!weights.IsEmpty)
        {
            track.Sample(at, weights);
        }
    }

    /// <summary>Empty for a node that is passed over.</summary>
    private Span<float> PropertyOf(Track track)
    {
        var node = nodes[track.Node];
        if (!node.IsAlive)
        {
            return [];
        }

        if (track.Target == TrackTarget.Weights)
        {
            return node.TryGet<MorphWeights>(out var weights) ? weights.Values : [];
        }

        return node.Has<Transform>() ? track.Within(ref node.Get<Transform>()) : [];
    }
}
