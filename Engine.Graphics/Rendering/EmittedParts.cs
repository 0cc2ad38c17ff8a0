using Engine.Core.Ecs;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering;

/// <summary>A shape with a material and uniforms that apply to it alone, over what its entity has and inherits.</summary>
internal readonly record struct Part(Shape Shape, Material? Material = null, Uniforms? Uniforms = null)
{
    /// <summary>An array of <c>vec4</c> that the emitter itself keeps in the value table: far lighter than <see cref="Uniforms"/>.</summary>
    public (int NameId, int Row, int Count) Value { get; init; }
}

/// <summary>The systems that emit parts, in the order that one entity's parts are drawn.</summary>
internal enum Emitter
{
    Sky,
    Model,
    Panel,
    Sprite,
    Text,
}

/// <summary>A component for the shapes that engine systems make for an entity. Its children inherit nothing from them.</summary>
internal sealed class EmittedParts
{
    public List<(Emitter Emitter, Part Part)> Parts { get; } = new(1);

    /// <summary>Replaces one emitter's parts. The first call for an entity is a structural change.</summary>
    public static void Set(Entity entity, Emitter emitter, params ReadOnlySpan<Part> parts)
    {
        if (!entity.Has<EmittedParts>())
        {
            entity.Add(entity.World.Service(static world => new Pool(world)).Take());
        }

        var list = entity.Get<EmittedParts>().Parts;
        var at = 0;
        while (at < list.Count && list[at].Emitter < emitter)
        {
            at++;
        }

        while (at < list.Count && list[at].Emitter == emitter)
        {
            list.RemoveAt(at);
        }

        foreach (var part in parts)
        {
            list.Insert(at++, (emitter, part));
        }
    }

    /// <summary>Reuses the lists of destroyed entities, so that particles which come and go allocate nothing.</summary>
    private sealed class Pool : IRemovalListener<EmittedParts>
    {
        private const int Capacity = 16384;

        private readonly Stack<EmittedParts> _free = new();

        public Pool(World world) => ((ComponentStore<EmittedParts>)world.StoreOf(ComponentType<EmittedParts>.Instance)).Listen(this);

        public EmittedParts Take() => _free.TryPop(out var reused) ? reused : new();

        public void Removed(Entity entity, in EmittedParts component)
        {
            if (_free.Count < Capacity)
            {
                component.Parts.Clear();
                _free.Push(component);
            }
        }
    }
}
