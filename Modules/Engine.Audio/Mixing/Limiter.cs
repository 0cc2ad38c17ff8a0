namespace Engine.Audio.Mixing;

/// <summary>
/// Turns the mix down just before it would clip, and slowly up again. It sees a peak coming by holding the mix back by
/// <see cref="DelayFrames"/>. A mix that stays under the ceiling is only delayed.
/// </summary>
internal sealed class Limiter(int sampleRate)
{
    public const int DelayFrames = 64;
    public const float Ceiling = 0.99f;

    private const float HoldSeconds = 0.03f;
    private const float ReleaseSeconds = 0.25f;

    private readonly Vector2[] _delayed = new Vector2[DelayFrames];
    private readonly float[] _gains = [.. Enumerable.Repeat(1f, DelayFrames)];
    private readonly float _release = 1 / (ReleaseSeconds * sampleRate);
    private double _gainSum = DelayFrames;
    private float _gain = 1;
    private int _holdFrames;
    private int _next;

    public Vector2 Next(Vector2 frame)
    {
        var peak = MathF.Max(MathF.Abs(frame.X), MathF.Abs(frame.Y));

        // Each gain since a frame came in suits that frame, so their mean does too; and a mean has no corners.
        var leaving = _delayed[_next] * (float)(_gainSum / DelayFrames);
        _delayed[_next] = float.IsFinite(peak) ? frame : Vector2.Zero;
        FollowPeak(float.IsFinite(peak) ? peak : 0);
        _gainSum += (double)_gain - _gains[_next];
        _gains[_next] = _gain;
        _next = (_next + 1) % DelayFrames;
        return Vector2.Clamp(leaving, new(-1), new(1));
    }

    private void FollowPeak(float peak)
    {
        var allowed = Ceiling / MathF.Max(peak, Ceiling);
        if (allowed < 1 && allowed < _gain + (DelayFrames * _release))
        {
            _gain = MathF.Min(_gain, allowed);
            _holdFrames = (int)(HoldSeconds * sampleRate);
        }
        else if (_holdFrames > 0)
        {
            _holdFrames--;
        }
        else
        {
            _gain = MathF.Min(1, _gain + _release);
        }
    }
}
