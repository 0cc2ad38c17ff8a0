using System.Runtime.CompilerServices;
using Engine.Core.Ecs;

namespace Engine.Graphics.Rendering.Extract;

/// <summary>What a scene runs before it takes in a world's changes.</summary>
internal interface IExtractor
{
    /// <summary>What it draws, for tools.</summary>
    string Name { get; }

    void Extract();
}

/// <summary>
/// A plug-in that draws a component. <see cref="Emit"/> is called for each entity whose component is new or was
/// written, and what it adds stays until the next such call, or until the component is gone. Sprites, panels, labels
/// and the sky are all drawn this way.
/// </summary>
/// <example><code>
/// world.Use&lt;HaloEmitter&gt;();
///
/// record struct Halo(Shape Ring);
///
/// sealed class HaloEmitter : DrawableEmitter&lt;Halo&gt;
/// {
///     protected override void Emit(Entity entity, in Halo halo, DrawableWriter output) => output.Add(new(halo.Ring));
/// }
/// </code></example>
public abstract class DrawableEmitter<TComponent> : IPlugin, IExtractor
{
    /// <summary>The most entities that <see cref="Prepare"/> is given at once.</summary>
    protected const int MaxPrepared = 256;

    private readonly Entity[] _batch = new Entity[MaxPrepared];
    private Started? _started;

    /// <summary>The world that it was started in.</summary>
    protected World World => Running.Output.World;

    /// <summary>
    /// Where one entity has drawables of several emitters, lower orders come first. Sprites have -1, and labels 100.
    /// </summary>
    protected virtual int Order => 0;

    string IExtractor.Name => typeof(TComponent).Name;

    private Started Running => _started ??
        throw new InvalidOperationException($"The {GetType().Name} has not been started. Pass it to world.Use first.");

    /// <summary>Joins the world's drawing. An override must call this.</summary>
    public virtual void Start(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        if (_started is not null)
        {
            throw new InvalidOperationException($"The {GetType().Name} already draws a world. Make one for each.");
        }

        var scene = Scene.Of(world);
        _started = new(scene.Parts, new(world), new(scene, scene.AddExtractor(this, Order)));
    }

    /// <summary>Has an entity emitted again before the next frame, though its component was not written.</summary>
    public void Invalidate(Entity entity)
    {
        World.Locate(entity);
        Running.Changes.Add(entity.Id);
    }

    void IExtractor.Extract() => Update();

    /// <summary>Adds all that the entity's component draws. It must make no structural change.</summary>
    protected abstract void Emit(Entity entity, in TComponent component, DrawableWriter output);

    /// <summary>
    /// Runs before each frame is drawn, and before a pick. An override must call this, which does the emitting.
    /// </summary>
    protected virtual void Update()
    {
        var (parts, changes, output) = Running;
        changes.Collect();
        if (changes.Ids.Length > MaxPrepared && !Running.HasEmitted)
        {
            parts.Reserve(changes.Ids.Length);
        }

        // If an entity throws, all stay listed and are emitted again.
        var toEmit = Running.HasEmitted ? RewriteInPlace(changes, output) : changes.Ids;
        for (var done = 0; done < toEmit.Length;)
        {
            var ids = toEmit[done..Math.Min(toEmit.Length, done + MaxPrepared)];
            var batch = GatherBatch(ids, changes, output);
            Prepare(batch);
            EmitBatch(batch, changes, output);
            done += ids.Length;
            Running.HasEmitted = true;
        }

        changes.Clear();
    }

    /// <summary>
    /// Sees the entities that are about to be emitted, in that order, for work that is best done on many at once.
    /// </summary>
    protected virtual void Prepare(ReadOnlySpan<Entity> entities)
    {
    }

    /// <summary>
    /// A short cut for the changed entities whose drawables need only new numbers. Returns the ids of the rest.
    /// </summary>
    private protected virtual ReadOnlySpan<int> RewriteInPlace(ChangeFeed<TComponent> changes, DrawableWriter output) =>
        changes.Ids;

    /// <summary>Returns those that have the component, and takes the drawables of the rest away.</summary>
    private Span<Entity> GatherBatch(ReadOnlySpan<int> ids, ChangeFeed<TComponent> changes, DrawableWriter output)
    {
        var count = 0;
        foreach (var id in ids)
        {
            if (Unsafe.IsNullRef(ref changes.Find(id)))
            {
                output.Begin(id);
                output.End();
            }
            else
            {
                _batch[count++] = output.World.EntityAt(id);
            }
        }

        return _batch.AsSpan(0, count);
    }

    private void EmitBatch(ReadOnlySpan<Entity> batch, ChangeFeed<TComponent> changes, DrawableWriter output)
    {
        var world = output.World;
        world.Lock();
        try
        {
            foreach (ref readonly var entity in batch)
            {
                output.Begin(entity.Id);
                Emit(entity, changes.Find(entity.Id), output);
                output.End();
            }
        }
        finally
        {
            world.Unlock();
        }
    }

    private sealed record Started(PartStore Parts, ChangeFeed<TComponent> Changes, DrawableWriter Output)
    {
        public bool HasEmitted { get; set; }
    }
}
