namespace Engine.Graphics.Materials.Lamps;

/// <summary>A light that has a position and a range.</summary>
internal interface ILamp
{
    LampSettings Settings { get; }
}

/// <summary>A spot light's angles, as cosines.</summary>
internal readonly record struct Cone(float Inner, float Outer);

/// <summary>What point and spot lights have in common. A lamp with no shadows has a map size of 0.</summary>
internal readonly record struct LampSettings(Vector3 Radiance, float Range, Cone? Cone, int ShadowMapSize);
