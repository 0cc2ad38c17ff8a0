using System.Runtime.InteropServices;

namespace Engine.Graphics.Models;

/// <summary>One animation of a <see cref="Model"/>. An <see cref="Animator"/> plays it.</summary>
public sealed class AnimationClip
{
    internal AnimationClip(int number, string name, Track[] tracks)
    {
        Number = number;
        Name = name;
        Tracks = ShareTimes(tracks);
        LooseTracks = Array.FindAll(Tracks, track => !RotationBundle.CanHold(track));
        Bundles =
        [
            .. Tracks.Where(RotationBundle.CanHold)
                .GroupBy(track => track.Times)
                .SelectMany(together => together.Chunk(RotationBundle.MostTracks))
                .Select(together => new RotationBundle(together)),
        ];
        Duration = tracks.Select(track => track.End).Append(0).Max();
    }

    /// <summary>Its name in the file, or its number there, from 0, if it has none.</summary>
    public string Name { get; }

    /// <summary>Its length in seconds.</summary>
    public float Duration { get; private set; }

    internal int Number { get; private set; }

    internal Track[] Tracks { get; private set; }

    /// <summary>Its linear rotations again, laid out for speed.</summary>
    internal RotationBundle[] Bundles { get; private set; }

    /// <summary>The tracks that are in no bundle.</summary>
    internal Track[] LooseTracks { get; private set; }

    /// <summary>Whether both move the same property of some node, so that they cannot play together.</summary>
    public bool Overlaps(AnimationClip other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Tracks.Select(track => track.Slot).Intersect(other.Tracks.Select(track => track.Slot)).Any();
    }

    /// <summary>Its name.</summary>
    public override string ToString() => $"Animation \"{Name}\"";

    /// <summary>Takes the keys of its counterpart in an edited model.</summary>
    internal void Become(AnimationClip edited)
    {
        Number = edited.Number;
        Tracks = edited.Tracks;
        Bundles = edited.Bundles;
        LooseTracks = edited.LooseTracks;
        Duration = edited.Duration;
    }

    // Tracks with one array of times need one search between them.
    private static Track[] ShareTimes(Track[] tracks)
    {
        var byContent = EqualityComparer<float[]>.Create((one, other) => one.AsSpan().SequenceEqual(other), HashOf);
        return
        [
            .. tracks.GroupBy(track => track.Times, byContent)
                .SelectMany(together => together.Select(track => track with { Times = together.Key })),
        ];
    }

    private static int HashOf(float[] times)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(times.AsSpan()));
        return hash.ToHashCode();
    }
}
