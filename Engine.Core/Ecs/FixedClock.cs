namespace Engine.Core.Ecs;

/// <summary>
/// Decides how many fixed steps each frame runs. When frames and steps keep the same beat, a clock read a little early
/// or late would give 0 steps and then 2. So a step may then run a little early or late instead; no time is lost.
/// </summary>
internal sealed class FixedClock
{
    // How early or late a step may run, as a share of the step or the frame, whichever is shorter.
    private const double Slack = 0.2;

    // How near frames must be, on average, to a whole number of steps or a whole fraction of one.
    private const double BeatTolerance = 0.03;
    private const double AverageWeight = 0.05;

    // The seconds that no step has covered. Within the slack, it may be negative or exceed a step.
    private double _unstepped;
    private double _averageFrame;
    private long _framesSinceStep;

    /// <summary>How far time is past the last step, from 0 to 1.</summary>
    public float Fraction { get; private set; }

    /// <summary>Returns the number of steps to run now.</summary>
    public int Advance(double seconds, double step, int maxSteps)
    {
        if (seconds == 0)
        {
            return 0;
        }

        _framesSinceStep++;
        _unstepped = Math.Min(_unstepped + seconds, step * maxSteps);
        var steps = (int)Math.Max(0, _unstepped / step);
        if (FollowAverage(seconds) && StepsOnTheBeat(step) is { } even && even <= maxSteps)
        {
            var slack = Slack * Math.Min(step, _averageFrame);
            var left = _unstepped - (even * step);
            if (left >= -slack && left <= step + slack)
            {
                steps = even;
            }
        }

        if (steps > 0)
        {
            _framesSinceStep = 0;
        }

        _unstepped -= steps * step;
        Fraction = (float)Math.Clamp(_unstepped / step, 0, 1);
        return steps;
    }

    private static bool IsNearlyWhole(double ratio) => Math.Abs(ratio - Math.Round(ratio)) <= BeatTolerance * ratio;

    /// <summary>Returns whether this frame is like those before it.</summary>
    private bool FollowAverage(double seconds)
    {
        var isUsual = Math.Abs(seconds - _averageFrame) < _averageFrame / 2;
        _averageFrame = isUsual ? double.Lerp(_averageFrame, seconds, AverageWeight) : seconds;
        return isUsual;
    }

    /// <summary>The steps that keep an even rhythm, or null if frames and steps share none.</summary>
    private int? StepsOnTheBeat(double step)
    {
        var stepsPerFrame = _averageFrame / step;
        if (IsNearlyWhole(stepsPerFrame))
        {
            return (int)Math.Round(stepsPerFrame);
        }

        var framesPerStep = step / _averageFrame;
        if (IsNearlyWhole(framesPerStep))
        {
            return _framesSinceStep >= Math.Round(framesPerStep) ? 1 : 0;
        }

        return null;
    }
}
