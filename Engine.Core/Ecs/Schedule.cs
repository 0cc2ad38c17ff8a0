using Engine.Core.Diagnostics;

namespace Engine.Core.Ecs;

/// <summary>Runs systems in order, and plays back <see cref="World.Commands"/> after each.</summary>
public sealed class Schedule
{
    private readonly World _world;
    private readonly FixedClock _fixedClock = new();

    // Replaced, never edited, so that systems may add and remove systems.
    private Entry[] _entries = [];
    private double _total;
    private double _fixedTotal;
    private long _frame;

    /// <summary>An empty schedule. A world's first becomes its resource, which is where plug-ins find it.</summary>
    /// <param name="world">The world that the systems work on.</param>
    public Schedule(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        _world = world;
        if (!world.TryGetResource<Schedule>(out _))
        {
            world.SetResource(this);
        }
    }

    /// <summary>Seconds in a fixed step; 1/60 by default.</summary>
    public float FixedStep
    {
        get;
        set => field = value > 0 && float.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, "The fixed step must be a positive number of seconds.");
    } = 1 / 60f;

    /// <summary>
    /// The most fixed steps in one frame; 8 by default. Time beyond them is dropped, so a slow frame cannot snowball.
    /// </summary>
    public int MaxFixedSteps
    {
        get;
        set => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "At least one fixed step must be allowed.");
    } = 8;

    internal TurnCounter Turns { get; } = new();

    /// <summary>The last turn of the system that has waited longest for its next.</summary>
    internal long OldestTurn
    {
        get
        {
            var oldest = Turns.Now;
            foreach (var entry in _entries)
            {
                oldest = Math.Min(oldest, entry.LastTurn);
            }

            return oldest;
        }
    }

    /// <summary>
    /// Adds a system. Within a phase, lower orders run first, and equal ones in the order added. With
    /// <paramref name="when"/>, it runs only while that is true. A disposable system is disposed with the world.
    /// </summary>
    public Schedule Add(ISystem system, Phase phase = Phase.Update, int order = 0, Func<bool>? when = null)
    {
        ArgumentNullException.ThrowIfNull(system);
        return Add(new Entry(system.GetType().Name, system, phase, order, when));
    }

    /// <summary>Adds a function as a system, under a name for the profiler and for <c>Remove</c>.</summary>
    public Schedule Add(
        string name, Action<GameTime> update, Phase phase = Phase.Update, int order = 0, Func<bool>? when = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(update);
        return Add(new Entry(name, new FunctionSystem(update), phase, order, when));
    }

    /// <summary>
    /// Stops a system at once, and returns whether it was there. Disposing it is then up to the caller.
    /// </summary>
    public bool Remove(ISystem system) => RemoveAll(entry => entry.System == system);

    /// <summary>Stops a function that was added as a system, and returns whether it was there.</summary>
    public bool Remove(Action<GameTime> update) =>
        RemoveAll(entry => entry.System is FunctionSystem function && function.Action == update);

    /// <summary>Stops every function that was added under this name, and returns whether there was one.</summary>
    public bool Remove(string name) => RemoveAll(entry => entry.System is FunctionSystem && entry.Name == name);

    /// <summary>
    /// Runs one frame of <paramref name="seconds"/> real seconds, which <see cref="World.Time"/> scales. If a system
    /// throws, the rest of the frame is skipped.
    /// </summary>
    public void Run(float seconds)
    {
        if (!(seconds >= 0 && float.IsFinite(seconds)))
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "A frame lasts zero or more seconds.");
        }

        var frame = _frame++;
        _world.Commands.Playback();
        _world.StartPlugins();
        _world.Time.Advance(seconds);
        var delta = _world.Time.Delta;
        _total += delta;
        RunFixedSteps(delta, frame);

        var time = new GameTime(delta, _total, frame, _fixedClock.Fraction);
        RunPhase(Phase.Update, time);
        RunPhase(Phase.LateUpdate, time);
        RunPhase(Phase.BeforeDraw, time);
    }

    private Schedule Add(Entry entry)
    {
        if (!Enum.IsDefined(entry.Phase))
        {
            throw new ArgumentException(
                $"System {entry.Name} cannot run in phase {entry.Phase}, which does not exist.", nameof(entry));
        }

        entry.LastTurn = Turns.FrameStart;
        _entries = [.. _entries.Append(entry).OrderBy(other => other.Order)];
        _world.Owned.Add(entry.System);
        return this;
    }

    private bool RemoveAll(Predicate<Entry> matches)
    {
        var removed = Array.FindAll(_entries, matches);
        foreach (var entry in removed)
        {
            entry.IsRemoved = true;
            _world.Owned.Remove(entry.System);
        }

        _entries = Array.FindAll(_entries, entry => !entry.IsRemoved);
        return removed.Length > 0;
    }

    private void RunFixedSteps(float seconds, long frame)
    {
        var step = FixedStep;
        var steps = _fixedClock.Advance(seconds, step, MaxFixedSteps);
        try
        {
            for (var i = 0; i < steps; i++)
            {
                _fixedTotal += step;
                _world.Time.StartFixedStep();
                RunPhase(Phase.FixedUpdate, new(step, _fixedTotal, frame));
            }
        }
        finally
        {
            _world.Time.EndFixedSteps(_fixedClock.Fraction);
        }
    }

    private void RunPhase(Phase phase, GameTime time)
    {
        _world.StartPlugins();
        foreach (var entry in _entries)
        {
            if (entry.Phase != phase || entry.IsRemoved)
            {
                continue;
            }

            using var turn = Turns.Begin(ref entry.LastTurn);
            if (entry.When?.Invoke() != false)
            {
                using var scope = Profiler.Scope(entry.Name);
                entry.System.Update(_world, time);
                _world.Commands.Playback();
            }
        }
    }

    private sealed record Entry(string Name, ISystem System, Phase Phase, int Order, Func<bool>? When)
    {
        public long LastTurn;

        public bool IsRemoved { get; set; }
    }

    private sealed record FunctionSystem(Action<GameTime> Action) : ISystem
    {
        public void Update(World world, GameTime time) => Action(time);
    }
}
