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
    private readonly Dictionary<ParticleEmitter, EmitterDrawing> _drawings = [];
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
        ParticleSaving.Register(world);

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
        foreach (var (emitter, drawing) in _drawings)
        {
            var wasDrawn = drawing.IsDrawn;
            drawing.Update(emitter, _sorter);
            if (wasDrawn || drawing.IsDrawn)
            {
                Invalidate(drawing.Entity);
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
        if (_drawings[component] is { IsDrawn: true } drawing)
        {
            drawing.Emit(component, _materials, _shared, output);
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

        if (found < _drawings.Count)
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

        if (!_drawings.TryGetValue(emitter, out var drawing))
        {
            drawing = new(_heap);
            _drawings.Add(emitter, drawing);
        }
        else if (drawing.SeenIn == _pass)
        {
            throw new InvalidOperationException(
                $"{drawing.Entity} and {entity} have the same ParticleEmitter. Give each its own, " +
                "with emitter.Clone().");
        }

        drawing.SeenIn = _pass;
        drawing.Entity = entity;
    }

    private void ForgetRemoved()
    {
        foreach (var (emitter, drawing) in _drawings)
        {
            if (drawing.SeenIn != _pass)
            {
                drawing.Release();
                _drawings.Remove(emitter);
            }
        }
    }
}
