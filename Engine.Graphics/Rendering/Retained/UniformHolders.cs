using Engine.Core.Data;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Which entities hold which uniforms. Each link is in two lists, that of its entity and that of its uniforms, so
/// either can find the other. 0 ends a list.
/// </summary>
internal sealed class UniformHolders
{
    private Link[] _links = new Link[1];
    private SparseColumn<int> _firstOfEntity = new();
    private int _count = 1;
    private int _firstFree;

    public ref readonly Link this[int link] => ref _links[link];

    public int FirstOf(int entity) => _firstOfEntity[entity];

    /// <summary>
    /// A hint that the lists of these entities are about to change. Asking for all first lets the waits overlap.
    /// </summary>
    public void Anticipate(ReadOnlySpan<int> entities)
    {
        // More would push the first out of the cache before they are used.
        entities = entities[..Math.Min(entities.Length, 2048)];
        foreach (var entity in entities)
        {
            Prefetch.Element(_links, FirstOf(entity));
        }

        foreach (var entity in entities)
        {
            ref var link = ref _links[FirstOf(entity)];
            Prefetch.Element(_links, link.NextOfUniforms);
            Prefetch.Element(_links, link.PreviousOfUniforms);
        }
    }

    /// <summary>Whether an entity holds just these, in this order.</summary>
    public bool Holds(int entity, List<Uniforms> wanted)
    {
        var link = FirstOf(entity);
        foreach (var source in wanted)
        {
            if (link == 0 || _links[link].Uniforms.Source != source)
            {
                return false;
            }

            link = _links[link].NextOfEntity;
        }

        return link == 0;
    }

    /// <summary>Empties the entity's list, and returns the old one for <see cref="Release"/>.</summary>
    public int Take(int entity)
    {
        var first = _firstOfEntity[entity];
        _firstOfEntity[entity] = 0;
        return first;
    }

    public void Prepend(int entity, UniformRows uniforms)
    {
        var link = _firstFree != 0 ? _firstFree : _count++;
        Arrays.Grow(ref _links, _count);
        _firstFree = _links[link].NextOfEntity;
        _links[link] = new()
        {
            Uniforms = uniforms,
            Entity = entity,
            NextOfEntity = _firstOfEntity[entity],
            NextOfUniforms = uniforms.FirstHolder,
        };
        _links[uniforms.FirstHolder].PreviousOfUniforms = link;
        uniforms.FirstHolder = link;
        _firstOfEntity[entity] = link;
    }

    /// <summary>Frees one link of a taken list, and returns the next.</summary>
    public int Release(int link)
    {
        var released = _links[link];
        _links[released.NextOfUniforms].PreviousOfUniforms = released.PreviousOfUniforms;
        if (released.PreviousOfUniforms == 0)
        {
            released.Uniforms.FirstHolder = released.NextOfUniforms;
        }
        else
        {
            _links[released.PreviousOfUniforms].NextOfUniforms = released.NextOfUniforms;
        }

        _links[link] = new() { NextOfEntity = _firstFree };
        _firstFree = link;
        return released.NextOfEntity;
    }

    internal struct Link
    {
        public UniformRows Uniforms;
        public int Entity;
        public int NextOfEntity;
        public int NextOfUniforms;
        public int PreviousOfUniforms;
    }
}
