using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Resources;
using Engine.Particles.Simulation;

namespace Engine.Particles.Drawing;

/// <summary>Steps a world's emitters after its other systems, and draws them.</summary>
internal sealed class ParticlePlugin : DrawableEmitter<ParticleEmitter>
{
    private readonly QueryDescription _emitters = new QueryDescription().WithAll<ParticleEmitter>();
    private readonly Dictionary<ParticleEmitter, EmitterMirror> _mirrors = [];
    private readonly ParticleHeap _heap = new();
    private readonly ParticleMaterials _materials = new();
    private readonly DepthSorter _sorter = new();
    private readonly Uniforms _shared = new();
    private Texture? _boundHeap;
    private double _steppedUntil;
    private bool _isScheduled;
    private long _pass;

    public override void Start(World world)
    {
        base.Start(world);
        _steppedUntil = world.Time.Elapsed - world.Time.Delta;
        world.SavedTypes
            .Add<ParticleEmitter>().Add<FloatRange>().Add<Burst>().Add<Emission>().Add<EmitterShape>()
            .Add<SizeCurve>().Add<ColorCurve>().Add<EmitterState>().Add<EmitRequest>()
            .Add<ParticleRing>().Add<ParticleRecord>().Add<Forces>("ParticleForces").Add<Envelope>("ParticleEnvelope");

        // Particles must age while nothing is drawn too, as in a minimised window.
        if (world.TryGetResource<Schedule>(out var schedule))
        {
            schedule.Add("Particles", time => Step(time.Delta), Phase.BeforeDraw);
            _isScheduled = true;
        }
    }

    protected override void Update()
    {
        // Even a step of no time lets out what was emitted since the last.
        Step(_isScheduled ? 0 : Math.Max(World.Time.Elapsed - _steppedUntil, 0));
        _steppedUntil = World.Time.Elapsed;
        foreach (var (emitter, mirror) in _mirrors)
        {
            var wasDrawn = mirror.IsDrawn;
            mirror.Update(emitter, _sorter);
            if (wasDrawn || mirror.IsDrawn)
            {
                Invalidate(mirror.Entity);
            }
        }

        if (_boundHeap != _heap.Texture)
        {
            _shared.Set("uParticleHeap", _heap.Texture);
            _boundHeap?.Dispose();
            _boundHeap = _heap.Texture;
        }

        base.Update();
    }

    protected override void Emit(Entity entity, in ParticleEmitter component, DrawableWriter output)
    {
        if (_mirrors[component] is { IsDrawn: true } mirror)
        {
            mirror.Emit(component, _materials, _shared, output);
        }
    }

    private void Step(double seconds)
    {
        _pass++;
        var found = 0;
        foreach (var chunk in World.Chunks(_emitters))
        {
            var emitters = chunk.Read<ParticleEmitter>();
            found += emitters.Length;
            for (var i = 0; i < emitters.Length; i++)
            {
                Step(chunk.EntityAt(i), emitters[i], seconds);
            }
        }

        if (found < _mirrors.Count)
        {
            ForgetRemoved();
        }
    }

    private void Step(Entity entity, ParticleEmitter emitter, double seconds)
    {
        Claim(entity, emitter);
        if (!entity.IsActive)
        {
            emitter.BreakTrail();
            return;
        }

        var state = emitter.State;
        if (seconds > 0 || state.HasWorkWithoutTime)
        {
            state.DefaultSeed ??= entity.GetHashCode();
            state.Step(emitter, seconds * MathF.Max(emitter.TimeScale, 0), entity.WorldMatrix);
        }

        if (seconds > 0 && emitter.DestroysEntity && emitter.IsFinished)
        {
            World.Commands.Destroy(entity);
        }
    }

    private void Claim(Entity entity, ParticleEmitter? emitter)
    {
        if (emitter is null)
        {
            throw new InvalidOperationException(
                $"The ParticleEmitter of {entity} is null. Give it one, or remove the component.");
        }

        if (!_mirrors.TryGetValue(emitter, out var mirror))
        {
            mirror = new(_heap);
            _mirrors.Add(emitter, mirror);
        }
        else if (mirror.SeenIn == _pass)
        {
            throw new InvalidOperationException(
                $"{mirror.Entity} and {entity} have the same ParticleEmitter. Give each its own, " +
                "with emitter.Clone().");
        }

        mirror.SeenIn = _pass;
        mirror.Entity = entity;
    }

    private void ForgetRemoved()
    {
        foreach (var (emitter, mirror) in _mirrors)
        {
            if (mirror.SeenIn != _pass)
            {
                mirror.Release();
                _mirrors.Remove(emitter);
            }
        }
    }
}
