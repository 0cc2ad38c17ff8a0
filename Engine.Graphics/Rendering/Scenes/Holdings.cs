using Engine.Core.Data;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Which entities hold which uniforms, as pooled linked lists that can be walked from either side. 0 ends a list.</summary>
internal sealed class Holdings
{
    private Holding[] _holdings = new Holding[1];
    private int[] _firstOfEntity = [];
    private int _count = 1;
    private int _firstFree;

    public ref readonly Holding this[int holding] => ref _holdings[holding];

    public int FirstOf(int entity) => entity < _firstOfEntity.Length ? _firstOfEntity[entity] : 0;

    public bool Matches(int entity, List<(Uniforms Source, bool IsInherited)> wanted)
    {
        var holding = FirstOf(entity);
        foreach (var (source, isInherited) in wanted)
        {
            if (holding == 0 || _holdings[holding].Mirror!.Source != source || _holdings[holding].IsInherited != isInherited)
            {
                return false;
            }

            holding = _holdings[holding].NextOfEntity;
        }

        return holding == 0;
    }

    /// <summary>Empties the entity's list, and returns the old one for <see cref="Release"/>.</summary>
    public int Take(int entity)
    {
        Arrays.Grow(ref _firstOfEntity, entity + 1);
        var first = _firstOfEntity[entity];
        _firstOfEntity[entity] = 0;
        return first;
    }

    public void Prepend(int entity, UniformsMirror mirror, bool isInherited)
    {
        var holding = _firstFree != 0 ? _firstFree : _count++;
        Arrays.Grow(ref _holdings, _count);
        _firstFree = _holdings[holding].NextOfEntity;
        _holdings[holding] = new() { Mirror = mirror, Entity = entity, IsInherited = isInherited, NextOfEntity = _firstOfEntity[entity], NextOfMirror = mirror.FirstHolding };
        _holdings[mirror.FirstHolding].PreviousOfMirror = holding;
        _firstOfEntity[entity] = mirror.FirstHolding = holding;
    }

    /// <summary>Frees one holding of a taken list, and returns the next.</summary>
    public int Release(int holding)
    {
        var released = _holdings[holding];
        _holdings[released.NextOfMirror].PreviousOfMirror = released.PreviousOfMirror;
        if (released.PreviousOfMirror == 0)
        {
            released.Mirror!.FirstHolding = released.NextOfMirror;
        }
        else
        {
            _holdings[released.PreviousOfMirror].NextOfMirror = released.NextOfMirror;
        }

        _holdings[holding] = new() { NextOfEntity = _firstFree };
        _firstFree = holding;
        return released.NextOfEntity;
    }

    public IEnumerable<UniformsMirror> Mirrors() => _holdings.Select(holding => holding.Mirror).OfType<UniformsMirror>().Distinct();

    internal struct Holding
    {
        public UniformsMirror? Mirror;
        public int Entity;
        public int NextOfEntity;
        public int NextOfMirror;
        public int PreviousOfMirror;

        /// <summary>False for the uniforms of an emitted part.</summary>
        public bool IsInherited;
    }
}
