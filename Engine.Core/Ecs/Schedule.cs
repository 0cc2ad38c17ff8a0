using Engine.Core.Diagnostics;

namespace Engine.Core.Ecs;

/// <summary>Runs systems in order, and plays back <see cref="World.Commands"/> after each.</summary>
/// <param name="world">The world that the systems work on.</param>
public sealed class Schedule(World world)
{
    private Entry[] _entries = [];
    private double _total;
    private double _fixedTotal;
    private double _unstepped;
    private long _frame;

    /// <summary>Seconds in a fixed step; 1/60 by default.</summary>
    public float FixedStep
    {
        get;
        set => field = value > 0 && float.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The fixed step must be a positive number of seconds.");
    } = 1 / 60f;

    /// <summary>The most fixed steps in one frame; 8 by default. Time beyond them is dropped, so a slow frame cannot snowball.</summary>
    public int MaxFixedSteps
    {
        get;
        set => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "At least one fixed step must be allowed.");
    } = 8;

    /// <summary>Adds a system. Within a phase, lower orders run first, and equal ones in the order added. With <paramref name="when"/>, it runs only while that is true.</summary>
    public Schedule Add(ISystem system, Phase phase = Phase.Update, int order = 0, Func<bool>? when = null)
    {
        ArgumentNullException.ThrowIfNull(system);
        return Add(new Entry(system.GetType().Name, system, phase, order, when));
    }

    /// <summary>Adds a function as a system, under a name for the profiler.</summary>
    public Schedule Add(string name, Action<GameTime> update, Phase phase = Phase.Update, int order = 0, Func<bool>? when = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(update);
        return Add(new Entry(name, new FunctionSystem(update), phase, order, when));
    }

    /// <summary>Removes a system from the next phase on, and returns whether it was there.</summary>
    public bool Remove(ISystem system)
    {
        var before = _entries.Length;
        _entries = Array.FindAll(_entries, entry => entry.System != system);
        return _entries.Length < before;
    }

    /// <summary>Runs one frame of <paramref name="seconds"/>. If a system throws, the rest of the frame is skipped.</summary>
    public void Run(float seconds)
    {
        if (!(seconds >= 0 && float.IsFinite(seconds)))
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "A frame lasts zero or more seconds.");
        }

        var frame = _frame++;
        world.Commands.Playback();
        _total += seconds;
        world.Elapsed += seconds;
        _unstepped = Math.Min(_unstepped + seconds, (double)FixedStep * MaxFixedSteps);
        while (_unstepped >= FixedStep)
        {
            _unstepped -= FixedStep;
            _fixedTotal += FixedStep;
            Run(Phase.FixedUpdate, new(FixedStep, _fixedTotal, frame));
        }

        for (var phase = Phase.Update; phase <= Phase.BeforeDraw; phase++)
        {
            Run(phase, new(seconds, _total, frame, (float)(_unstepped / FixedStep)));
        }
    }

    private Schedule Add(Entry entry)
    {
        if (!Enum.IsDefined(entry.Phase))
        {
            throw new ArgumentException($"System {entry.Name} cannot run in phase {entry.Phase}, which does not exist.", nameof(entry));
        }

        _entries = [.. _entries.Append(entry).OrderBy(other => other.Order)];
        return this;
    }

    private void Run(Phase phase, GameTime time)
    {
        foreach (var entry in _entries)
        {
            if (entry.Phase == phase && entry.When?.Invoke() != false)
            {
                using var scope = Profiler.Scope(entry.Name);
                entry.System.Update(world, time);
                world.Commands.Playback();
            }
        }
    }

    private sealed record Entry(string Name, ISystem System, Phase Phase, int Order, Func<bool>? When);

    private sealed class FunctionSystem(Action<GameTime> update) : ISystem
    {
        public void Update(World world, GameTime time) => update(time);
    }
}
