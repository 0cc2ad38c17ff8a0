namespace Engine.Audio.Mixing;

/// <summary>A gain that moves in a straight line, since a jump would click.</summary>
internal struct Ramp(float value)
{
    public float Value { get; private set; } = value;

    public float Target { get; private set; } = value;

    public long FramesLeft { get; private set; }

    public readonly bool IsSilent => Value == 0 && Target == 0;

    public void MoveTo(float target, long frames)
    {
        Target = target;
        FramesLeft = target == Value ? 0 : Math.Max(1, frames);
    }

    /// <summary>Like <see cref="MoveTo"/>, but a move that is already headed there goes on as it was.</summary>
    public void Follow(float target, long frames)
    {
        if (target != Target)
        {
            MoveTo(target, frames);
        }
    }

    /// <summary>Returns the value after that many frames.</summary>
    public float Advance(int frames)
    {
        Value = frames >= FramesLeft ? Target : Value + ((Target - Value) * frames / FramesLeft);
        FramesLeft = Math.Max(0, FramesLeft - frames);
        return Value;
    }
}
