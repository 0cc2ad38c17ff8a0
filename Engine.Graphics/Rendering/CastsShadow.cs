namespace Engine.Graphics.Rendering;

/// <summary>
/// A component that says whether the opaque shapes of its entity's subtree cast shadows. Without one they do.
/// </summary>
/// <param name="Value">Whether they do. They receive shadows either way.</param>
public readonly record struct CastsShadow(bool Value);
