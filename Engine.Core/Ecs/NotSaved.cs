namespace Engine.Core.Ecs;

/// <summary>A component that keeps an entity and its subtree out of saves. Loading a world keeps such a root.</summary>
public readonly record struct NotSaved;
