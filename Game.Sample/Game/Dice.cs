namespace Game.Sample.Game;

/// <summary>Random numbers whose whole state is one number, so that a saved game rolls on as it would have.</summary>
internal sealed class Dice(int seed)
{
    private ulong _state = (ulong)seed;

    /// <summary>From 0 up to, but not including, 1. This is the SplitMix64 generator.</summary>
    public float NextSingle()
    {
        _state += 0x9E37_79B9_7F4A_7C15;
        var bits = (_state ^ (_state >> 30)) * 0xBF58_476D_1CE4_E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D0_49BB_1331_11EB;
        return (bits >> 40) / (float)(1 << 24);
    }

    /// <summary>From 0 up to, but not including, the count.</summary>
    public int Next(int count) => (int)(NextSingle() * (double)count);
}
