namespace Engine.Graphics.Models;

/// <summary>One animation of a <see cref="Model"/>. An <see cref="Animator"/> plays it.</summary>
public sealed class AnimationClip
{
    internal AnimationClip(int number, string name, Track[] tracks) =>
        (Number, Name, Tracks, Duration) = (number, name, tracks, tracks.Select(track => track.End).Append(0).Max());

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
}
