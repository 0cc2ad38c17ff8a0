using System.Runtime.CompilerServices;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

// Gives the node that the walk is at its items.
internal sealed partial class SceneResolver
{
    /// <summary>Returns the last item, if there is any.</summary>
    private ItemId PutItems(NodeId node, int entity)
    {
        if (Present.IsPlainLeaf)
        {
            return _sources.Shapes.FindOrDefault(entity) is { } only ? PutPlainLeaf(node, entity, only) : default;
        }

        var last = default(ItemId);
        ref var table = ref _sources.States.Find(entity);
        if (!Unsafe.IsNullRef(ref table) && !table.Clears.IsEmpty)
        {
            last = PutClear(node, table.Clears);
        }

        if (_sources.Shapes.FindOrDefault(entity) is { } shape)
        {
            last = PutShape(node, last, shape);
        }

        var list = _sources.ShapeLists.FindOrDefault(entity);
        for (var i = 0; i < list?.Count; i++)
        {
            last = PutShape(node, last, list[i]);
        }

        for (var part = _scene.Parts.FirstOf(entity); part.Exists; part = _scene.Parts[part].Next)
        {
            last = PutPart(node, last, part);
        }

        return last;
    }

    private ItemId PutClear(NodeId node, in ClearValues clear)
    {
        _inputs.State.Reset(null, Present.State, isMirrored: false, clear);
        _inputs.Textures.Reset(0, 0);
        return _items.Put(node, default, BatchFor(null, DrawOrder.Tree, default), [], default);
    }

    private ItemId PutPlainLeaf(NodeId node, int entity, Shape shape)
    {
        var key = new LeafKey(
            Tree.Links[node].Parent,
            _uniforms.Materials.FindOrDefault(entity),
            Tree.Is(node, NodeTraits.Mirrored),
            Present.IsWithCamera);
        if (_leaves.TryFind(key, out var siblingsBatch, out var record))
        {
            // A new batch needs its shape checked against the program, so it goes the long way.
            var batch = _scene.Batches.Find(siblingsBatch.Key with { Shape = shape, Audience = Present.Audience });
            if (batch is not null)
            {
                return _items.Put(node, default, batch, record, ExtrasOfShape(node, batch));
            }
        }

        PushUniforms(node, entity);
        var item = PutShape(node, default, shape);
        _leaves.Remember(key, _items.BatchOf(item), _inputs.Record);
        return item;
    }

    private ItemId PutShape(NodeId node, ItemId previous, Shape shape)
    {
        var material = Present.Material;
        ResolveInputs(node, material, Present.State, default);
        var batch = BatchFor(shape, material?.Order ?? DrawOrder.Tree, _inputs.Repetition);
        return _items.Put(node, previous, batch, _inputs.Record, ExtrasOfShape(node, batch));
    }

    private ItemExtras ExtrasOfShape(NodeId node, Batch batch) => new(
        Part: default,
        SortLayer: batch.OrderTraits.HasSortLayers ? Present.Material!.SortLayer : 0,
        SortedWith: default,
        Present.Limit,
        Present.Quads.AnchorsFor(node, batch.Order));

    private ItemId PutPart(NodeId node, ItemId previous, PartId id)
    {
        ref readonly var part = ref _scene.Parts[id];
        var kind = part.Kind;
        var material = kind.Key.Material ?? Present.Material;
        var depth = _scope.Depth;
        PushUniforms(node, part);
        ResolveInputs(node, material, StateOf(part), part);
        _scope.PopTo(depth);

        var order = material?.Order ?? DrawOrder.Tree;
        var sortLayer = kind.Has(PartTraits.HasSortLayer) ? part.SortLayer : material?.SortLayer ?? 0;
        var sortedWith = Present.Quads.Sort(_scene.Parts, kind, ref order, ref sortLayer);
        var batch = BatchFor(kind.Key.Shape, order, _inputs.Repetition);
        batch.HasOwnCenters |= !kind.Has(PartTraits.IsQuad) && kind.Has(PartTraits.HasBounds | PartTraits.FacesCamera);
        var extras = new ItemExtras(
            id,
            batch.OrderTraits.HasSortLayers ? sortLayer : 0,
            sortedWith == node ? default : sortedWith,
            LimitOf(kind, node),
            Present.Quads.AnchorsFor(node, order));
        return _items.Put(node, previous, batch, _inputs.Record, extras);
    }

    private DistanceLimit LimitOf(PartKind kind, NodeId node)
    {
        var inherited = Present.Limit;
        if (kind.Key.Distance is not { } own)
        {
            return inherited;
        }

        return inherited.IsSet
            ? new(inherited.Origin, Math.Max(inherited.Min, own.Min), Math.Min(inherited.Max, own.Max))
            : new(node, own.Min, own.Max);
    }

    private RenderState StateOf(in Part part)
    {
        if (part.Kind.Key.Material is not { } material)
        {
            return Present.State;
        }

        // As with any material, the entity's own table has the last word.
        var state = States.Apply(Present.State, material);
        ref var table = ref _sources.States.Find(part.Entity);
        return Unsafe.IsNullRef(ref table) ? state : States.Apply(state, table);
    }

    private void PushUniforms(NodeId node, in Part part)
    {
        var kind = part.Kind;
        _scope.Push(kind.MaterialRows, node);
        _scope.Push(kind.UniformRows, node);
        foreach (var (nameId, textures) in kind.Textures)
        {
            _scope.Push(nameId, node, UniformType.Texture, default, 1).Textures = textures;
        }

        if (kind.IsBillboard && _scene.Billboards.RowOf(node) is { Exists: true } offsets)
        {
            _scope.Push(BillboardGroups.OffsetsName, node, UniformType.Float4, offsets, BillboardGroups.Rows);
        }

        if (kind.Key.HeaderRows > 0)
        {
            _scope.Push(kind.Key.HeaderName, node, UniformType.Float4, part.Row, kind.Key.HeaderRows);
        }
    }

    private void ResolveInputs(NodeId node, Material? material, RenderState state, in Part part)
    {
        var use = _scene.Programs.For(material?.Program ?? ShaderProgram.Flat);
        var isMirrored = Tree.Is(node, NodeTraits.Mirrored) && material is not { HasNoFront: true };
        _inputs.State.Reset(use, state, isMirrored);
        var features = (material?.Features ?? 0) | (Present.IsWithCamera ? VariantKey.RefinesPlaces : 0);
        _inputs.Textures.Reset(use.Interface.TextureCount, features);
        _inputs.Resolve(node, part);
    }

    private Batch BatchFor(Shape? shape, DrawOrder order, Repetition repetition)
    {
        var batches = _scene.Batches;
        var state = batches.Intern(_inputs.State);
        var textures = batches.Intern(_inputs.Textures);
        var key = new BatchKey(state, textures, shape, order, Present.Audience, repetition);
        if (batches.Find(key) is { } known)
        {
            return known;
        }

        if (shape is not null)
        {
            _inputs.CheckAttributes(shape);
        }

        return batches.Create(key);
    }
}
