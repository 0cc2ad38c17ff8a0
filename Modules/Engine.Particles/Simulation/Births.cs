using Engine.Core.Maths;
using Engine.Graphics.Sprites;

namespace Engine.Particles.Simulation;

/// <summary>Makes the particles of one step from an emitter's settings.</summary>
/// <param name="emitter">The settings.</param>
/// <param name="toSpace">From the entity's space to the one that particles live in, at the end of the step.</param>
/// <param name="moved">How far the entity has come in the step.</param>
/// <param name="seconds">How long that took.</param>
internal struct Births(ParticleEmitter emitter, Matrix4x4 toSpace, Vector3 moved, float seconds)
{
    private readonly ParticleRing _ring = emitter.State.Ring;
    private readonly int _seed = emitter.Seed ?? emitter.State.DefaultSeed ?? 0;
    private readonly float _spread = Math.Clamp(emitter.Spread.InRadians, 0, MathF.PI);
    private readonly bool _isFlat = emitter.Placement != Placement.Billboard;
    private readonly float _scale = ScaleOf(toSpace);
    private readonly Vector3 _entityVelocity = seconds > 0 ? moved / seconds : default;

    // How many of those that the ring held at the start of the step count towards the limit, and those added since.
    private int _living = emitter.State.Ring.Length;
    private bool _hasCounted;

    public readonly float LongestLife => MathF.Max(emitter.Life.Min, emitter.Life.Max);

    /// <summary>The length of the longest axis.</summary>
    public static float ScaleOf(in Matrix4x4 matrix) =>
        MathF.Sqrt(MathF.Max(matrix.X.LengthSquared(), MathF.Max(matrix.Y.LengthSquared(), matrix.Z.LengthSquared())));

    public bool HasRoom()
    {
        // The dead are only told from the living when it matters.
        if (_living >= emitter.MaxParticles && !_hasCounted)
        {
            _living = _ring.CountLiving();
            _hasCounted = true;
        }

        return _living < emitter.MaxParticles;
    }

    /// <summary>Adds a particle that was born some seconds before the end of the step.</summary>
    public void Add(long number, float age, in Emission emission)
    {
        var random = new RandomSequence(_seed, number);
        var life = emitter.Life.At(random.Next());
        if (life <= age)
        {
            return;
        }

        var offset = emitter.Shape.Pick(ref random);
        var velocity = PickDirection(offset, ref random) * (emission.Speed ?? emitter.Speed).At(random.Next());

        // It starts where the entity was at that moment, so a fast emitter leaves an even trail.
        var origin = emission.Position ?? (toSpace.Translation - (_entityVelocity * MathF.Min(age, seconds)));
        var mixed = Color.Lerp(emitter.Color, emitter.OtherColor ?? emitter.Color, random.Next());
        var color = Vector4.MaxNumber((emission.Color ?? mixed).ToVector4(), Vector4.Zero);
        _ring.Add(new()
        {
            Position = origin + Vector3.TransformNormal(offset, toSpace),
            Launch = _ring.Now - age,
            Velocity = Vector3.TransformNormal(velocity, toSpace) + emission.Velocity
                + (_entityVelocity * emitter.InheritedVelocity),
            Size = (emission.Size ?? emitter.Size).At(random.Next()) * _scale,
            Tint = color.AsVector3(),
            AlphaAndChance = MathF.Min(color.W, 1) + (2 * (int)(random.Next() * 1024)),
            Birth = _ring.Now - age,
            Life = life,
            Rotation = emitter.Rotation.At(random.Next()),
            Spin = emitter.Spin.At(random.Next()),
        });
        _living++;
    }

    private readonly Vector3 PickDirection(Vector3 offset, ref RandomSequence random)
    {
        var axis = emitter.Direction == default ? offset : emitter.Direction;
        var hasAxis = axis.LengthSquared() > 1e-20f;
        axis = hasAxis ? Vector3.Normalize(axis) : Vector3.UnitY;
        var spread = hasAxis ? _spread : MathF.PI;
        if (!_isFlat)
        {
            return random.NextInCone(axis, MathF.Cos(spread));
        }

        var (sin, cos) = MathF.SinCos(((2 * random.Next()) - 1) * spread);
        return new((axis.X * cos) - (axis.Y * sin), (axis.X * sin) + (axis.Y * cos), axis.Z);
    }
}
