namespace Engine.Audio.Mixing;

/// <summary>
/// Where placed sounds are heard from. <paramref name="Depth"/> is an axis that does not count, or zero.
/// </summary>
internal readonly record struct Listener(Vector3 Position, Vector3 Right, Vector3 Depth)
{
    public static Listener AtOrigin => new(Vector3.Zero, Vector3.UnitX, Vector3.Zero);

    public static Listener From(in Matrix4x4 world, bool ignoresDepth) => new(
        world.Translation,
        Direction(world.X.AsVector3()),
        ignoresDepth ? Direction(world.Z.AsVector3()) : Vector3.Zero);

    /// <summary>How much of a sound arrives, and from which side: -1 is the left.</summary>
    public (float Gain, float Pan) Hear(Vector3 position, Falloff falloff)
    {
        var offset = position - Position;
        offset -= Depth * Vector3.Dot(offset, Depth);
        var distance = offset.Length();
        if (!float.IsFinite(distance))
        {
            return (0, 0);
        }

        // Near the head a sound moves through the middle, and does not leap from ear to ear.
        return (falloff.GainAt(distance), Vector3.Dot(offset, Right) / MathF.Max(distance, falloff.Near));
    }

    private static Vector3 Direction(Vector3 axis) =>
        axis.LengthSquared() is > 0 and < float.MaxValue ? Vector3.Normalize(axis) : Vector3.Zero;
}
