namespace Engine.Core.Ecs;

/// <summary>A component that keeps an entity and its subtree out of saves. Loading a world leaves them in place.</summary>
public readonly record struct NotSaved;
