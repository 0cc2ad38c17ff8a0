using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Particles.Simulation;

namespace Engine.Particles;

/// <summary>An emitter's living particles in a save, oldest first, without the ring that they were kept in.</summary>
internal readonly record struct SavedParticles(double Now, Vector3 Gravity, float Drag, ParticleRecord[] Living);

internal readonly record struct SavedSizeKey(float Time, float Size);

internal readonly record struct SavedColorKey(float Time, Color Color);

/// <summary>How emitters are saved. What a file holds passes the same checks as what a game sets.</summary>
internal static class ParticleSaving
{
    public static void Register(World world) => world.SavedTypes
        .Add<ParticleEmitter, ParticleEmitter>(emitter => emitter, emitter => emitter.Checked())
        .Add<EmitterShape, EmitterShape>(shape => shape, shape => shape.Checked())
        .Add<EmitterState, EmitterState>(state => state, state => state.Checked())
        .Add<ParticleRing, SavedParticles>(ring => ring.Store(), ParticleRing.Restore)
        .Add<SizeCurve, SavedSizeKey[]>(curve => curve.Store(), SizeCurve.Restore)
        .Add<ColorCurve, SavedColorKey[]>(curve => curve.Store(), ColorCurve.Restore)
        .Add<SavedSizeKey>()
        .Add<SavedColorKey>()
        .Add<FloatRange>()
        .Add<Burst>()
        .Add<Emission>()
        .Add<EmitRequest>()
        .Add<ParticleRecord>();
}
