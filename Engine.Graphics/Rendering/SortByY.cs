namespace Engine.Graphics.Rendering;

/// <summary>
/// A component that draws its entity's sprites, and all in its subtree, in front of those that stand higher up. It
/// decides among things of one sort layer and Z, and those without it lie behind. Put the entity's origin at its feet.
/// </summary>
public readonly record struct SortByY;
