namespace Engine.Audio;

/// <summary>
/// A component for the entity that placed sounds are heard from; its +X is the right ear. With no active listener they
/// are heard from the first camera that draws to the screen.
/// </summary>
/// <param name="IgnoresDepth">Whether distance along the entity's Z does not count, as suits a 2D game.</param>
public readonly record struct AudioListener(bool IgnoresDepth = false);
