using Engine.Core.Maths;

namespace Engine.Graphics.Materials;

/// <summary>
/// A component that fades things into a colour with distance. On a camera's entity it is that camera's fog; on any
/// other it is the fog of every camera that has none of its own.
/// </summary>
/// <param name="color">The colour that far things take.</param>
/// <param name="distance">How far light goes through it before only 5% is left.</param>
public sealed class Fog(Color color, float distance = 100)
{
    /// <summary>The colour that far things take, in sRGB.</summary>
    public Color Color { get; set => field = Require.Light(value); } = Require.Light(color, nameof(color));

    /// <summary>How far light goes through it before only 5% is left. At infinity there is no fog.</summary>
    public float Distance { get; set => field = Require.Extent(value); } = Require.Extent(distance, nameof(distance));

    /// <summary>The distance from the camera within which the air is clear; 0 unless set.</summary>
    public float Start { get; set => field = Require.Strength(value); }

    /// <summary>
    /// How much higher it is half as dense. At infinity, the default, it is the same at every height.
    /// </summary>
    public float HalvingHeight { get; set => field = Require.Extent(value); } = float.PositiveInfinity;

    /// <summary>The world's Y at which it has the density that <see cref="Distance"/> gives; 0 unless set.</summary>
    public float BaseHeight { get; set => field = Require.Finite(value); }

    /// <summary>
    /// How far above the horizon it fades out of the sky; 15° unless set. At 0 it leaves the sky alone.
    /// </summary>
    public Angle HorizonAngle { get; set => field = Require.UpToRightAngle(value); } = Angle.Degrees(15);
}
