namespace Engine.Core.Ecs;

/// <summary>What has happened to a component since a <see cref="ChangeReader{T}"/> last reported it.</summary>
public enum ChangeKind
{
    /// <summary>It is new to the reader.</summary>
    Added,

    /// <summary>It was replaced, or handed out for writing.</summary>
    Written,

    /// <summary>It was removed, or destroyed with its entity.</summary>
    Removed,
}

/// <summary>One report of a <see cref="ChangeReader{T}"/>.</summary>
/// <param name="Entity">Whose component it is. After a removal it may be dead.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Component">A copy of its value now or, after a removal, of its last.</param>
public readonly record struct Change<T>(Entity Entity, ChangeKind Kind, T Component);
