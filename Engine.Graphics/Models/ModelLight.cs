using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Materials;

namespace Engine.Graphics.Models;

internal enum LightKind
{
    Directional,
    Point,
    Spot,
}

/// <summary>What each spawned copy of a model makes its own light from.</summary>
internal sealed record ModelLight(LightKind Kind, Color Color, float Intensity)
{
    // A lamp with no range of its own ends where it would give this much light.
    private const float Faintest = 0.001f;

    /// <summary>0 if it has no limit.</summary>
    public float Range { get; init; }

    public Angle InnerAngle { get; init; }

    public Angle OuterAngle { get; init; }

    public void AddTo(Entity entity, float scale)
    {
        var intensity = MathF.Min(Intensity * scale, 1e30f);
        var range = Range > 0 ? Range : MathF.Sqrt(MathF.Max(intensity, Faintest) / Faintest);
        _ = Kind switch
        {
            LightKind.Directional => entity.Add(new DirectionalLight(Color, intensity)),
            LightKind.Point => entity.Add(new PointLight(Color, intensity, range)),
            _ =>
                entity.Add(new SpotLight(Color, intensity, range) { InnerAngle = InnerAngle, OuterAngle = OuterAngle }),
        };
    }
}
