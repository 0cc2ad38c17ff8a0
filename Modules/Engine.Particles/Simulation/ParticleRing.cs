using Engine.Core.Maths;

namespace Engine.Particles.Simulation;

/// <summary>
/// An emitter's particles in order of birth. The dead stay until all older ones are dead too, or until room is needed,
/// so a frame touches only the newborn.
/// </summary>
internal sealed class ParticleRing
{
    private const int LeastCapacity = 16;

    // Times are floats, so they count from a moment that is kept recent.
    private const float LongestEpoch = 256;

    private ParticleRecord[] _records = [];

    // The time of death in each slot, apart from the records so that the living can be counted quickly.
    private float[] _deaths = [];
    private double _now;

    // Particles join the newer envelope, and the older is dropped once all of its own are dead.
    private Envelope _older;
    private Envelope _newer;

    public float Now => (float)_now;

    public Forces Forces { get; private set; }

    /// <summary>The slot of the oldest.</summary>
    public int Head { get; private set; }

    /// <summary>How many it holds, the dead among the living included.</summary>
    public int Length { get; private set; }

    /// <summary>Every slot. Their number is a power of two.</summary>
    public ReadOnlySpan<ParticleRecord> Slots => _records;

    /// <summary>How many were ever added, which tells a copy what it lacks.</summary>
    public long Added { get; private set; }

    /// <summary>Rises when records move or change, so that a copy must take them all again.</summary>
    public int Rewrites { get; private set; }

    public float LargestSize => MathF.Max(_older.LargestSize, _newer.LargestSize);

    /// <summary>The record at a place in the order of birth.</summary>
    public ref readonly ParticleRecord this[int index] => ref _records[SlotOf(index)];

    public static ParticleRing Restore(SavedParticles saved)
    {
        if (saved.Living is null || !(saved.Now is >= 0 and <= LongestEpoch))
        {
            throw new InvalidDataException($"Particles need a list of the Living, and a Now from 0 to {LongestEpoch}.");
        }

        var forces = new Forces(Check.Finite(saved.Gravity, "Gravity"), Check.Finite(saved.Drag, "Drag"));
        var ring = new ParticleRing { _now = saved.Now, Forces = forces };
        foreach (var particle in saved.Living)
        {
            // One that never died would keep all later ones in the ring.
            Check.Finite(particle.Death, "time of death");
            ring.Add(particle);
        }

        return ring;
    }

    public SavedParticles Store()
    {
        var living = Enumerable.Range(0, Length).Select(index => this[index]).Where(particle => particle.Death > Now);
        return new(_now, Forces.Gravity, Forces.Drag, [.. living]);
    }

    public int SlotOf(int index) => (Head + index) & (_records.Length - 1);

    /// <summary>A box around the middles of all particles, now and for the rest of their lives.</summary>
    public Bounds Measure(float stretch) => _newer.AddTo(_older.AddTo(Bounds.Empty, Forces, stretch), Forces, stretch);

    public int CountLiving()
    {
        var beforeWrap = Math.Min(Length, _deaths.Length - Head);
        var count = CountLater(_deaths.AsSpan(Head, beforeWrap), Now);
        return count + CountLater(_deaths.AsSpan(0, Length - beforeWrap), Now);
    }

    /// <summary>Lets time pass under some forces.</summary>
    public void Advance(double seconds, Forces forces)
    {
        if (Length == 0)
        {
            Clear();
            Forces = forces;
            return;
        }

        if (forces != Forces)
        {
            Relaunch(forces);
        }

        _now += seconds;
        while (Length > 0 && _deaths[Head] <= Now)
        {
            Head = SlotOf(1);
            Length--;
        }

        if (_now > LongestEpoch)
        {
            StartEpoch();
        }

        if (_older.IsOver(Now))
        {
            _older = _newer;
            _newer = default;
        }
    }

    public void Add(in ParticleRecord particle)
    {
        if (Length == _records.Length)
        {
            MakeRoom();
        }

        var slot = SlotOf(Length++);
        _records[slot] = particle;
        _deaths[slot] = particle.Death;
        _newer.Include(particle);
        Added++;
    }

    public void Clear()
    {
        Length = 0;
        _now = 0;
        _older = default;
        _newer = default;
    }

    private static int CountLater(ReadOnlySpan<float> times, float now)
    {
        var counts = Vector<int>.Zero;
        var i = 0;
        for (; i <= times.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            counts -= Vector.GreaterThan(new Vector<float>(times[i..]), new Vector<float>(now));
        }

        var count = Vector.Sum(counts);
        for (; i < times.Length; i++)
        {
            count += times[i] > now ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// Starts every path again from where it has got to, so that new forces bend it and nothing jumps.
    /// </summary>
    private void Relaunch(Forces forces)
    {
        _older = default;
        _newer = default;
        var launch = float.NaN;
        var travel = Vector2.Zero;
        for (var i = 0; i < Length; i++)
        {
            ref var particle = ref _records[SlotOf(i)];

            // Where forces change in every frame, nearly all were launched together.
            if (particle.Launch != launch)
            {
                launch = particle.Launch;
                travel = Forces.Travel(Now - launch);
            }

            (particle.Position, particle.Velocity) = Forces.StateAfter(particle, travel);
            particle.Launch = Now;
            _older.Include(particle);
        }

        Forces = forces;
        Rewrites++;
    }

    private void StartEpoch()
    {
        _older = default;
        _newer = default;
        for (var i = 0; i < Length; i++)
        {
            ref var particle = ref _records[SlotOf(i)];
            particle.Launch -= Now;
            particle.Birth -= Now;
            _deaths[SlotOf(i)] = particle.Death;
            _older.Include(particle);
        }

        _now -= Now;
        Rewrites++;
    }

    /// <summary>Drops the dead, and doubles its size unless at least half were.</summary>
    private void MakeRoom()
    {
        var grows = CountLiving() * 2 >= _records.Length;
        var records = grows ? new ParticleRecord[Math.Max(LeastCapacity, _records.Length * 2)] : _records;
        var deaths = grows ? new float[records.Length] : _deaths;
        var kept = 0;
        for (var i = 0; i < Length; i++)
        {
            if (_deaths[SlotOf(i)] > Now)
            {
                var slot = (Head + kept++) & (records.Length - 1);
                records[slot] = _records[SlotOf(i)];
                deaths[slot] = _deaths[SlotOf(i)];
            }
        }

        _records = records;
        _deaths = deaths;
        Length = kept;
        Rewrites++;
    }
}
