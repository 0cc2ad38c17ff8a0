namespace Engine.Core.Ecs;

/// <summary>
/// A component that names an entity in errors, in the inspector and for <c>Find</c>. Names need not be unique.
/// </summary>
/// <param name="Value">The name.</param>
public readonly record struct Name(string Value);
