using Engine.Graphics.Materials;

namespace Engine.Graphics.Models;

/// <summary>What a spawned copy of a model has besides its meshes.</summary>
public sealed record SpawnOptions
{
    /// <summary>Whether the nodes that have a light in the file get one.</summary>
    public bool IncludesLights { get; init; }

    /// <summary>
    /// Multiplies the intensity of each light. At 1, the default, pi lux make a white surface white. Blender's standard
    /// export is 683 times as strong as it looks there, so use <c>1f / 683</c> for that.
    /// </summary>
    public float LightScale { get; init => field = Require.Strength(value); } = 1;

    /// <summary>
    /// Whether the nodes that have a camera in the file get a child with that camera and its name. All but the first
    /// are disabled.
    /// </summary>
    public bool IncludesCameras { get; init; }
}
