namespace Engine.Graphics.Models;

/// <summary>One animation of a <see cref="Model"/>. An <see cref="Animator"/> plays it.</summary>
public sealed class AnimationClip
{
    internal AnimationClip(int number, string name, Track[] tracks)
    {
        Number = number;
        Name = name;
        Tracks = ShareTimes(tracks);
        Duration = tracks.Select(track => track.End).Append(0).Max();
    }

    /// <summary>Its name in the file, or its number there, from 0, if it has none.</summary>
    public string Name { get; }

    /// <summary>Its length in seconds.</summary>
    public float Duration { get; private set; }

    internal int Number { get; private set; }

    internal Track[] Tracks { get; private set; }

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
        Duration = edited.Duration;
    }

    // Neighbours with one array of times need one search between them.
    private static Track[] ShareTimes(Track[] tracks)
    {
        for (var i = 1; i < tracks.Length; i++)
        {
            if (tracks[i].Times.AsSpan().SequenceEqual(tracks[i - 1].Times))
            {
                tracks[i] = tracks[i] with { Times = tracks[i - 1].Times };
            }
        }

        return tracks;
    }
}
