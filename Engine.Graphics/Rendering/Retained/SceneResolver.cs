using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Walks the nodes that are out of date, works out what each inherits, and gives it an item in the right batch for
/// each of its shapes.
/// </summary>
internal sealed class SceneResolver : Inheritance
{
    private readonly Scene _scene;
    private readonly SceneSources _sources;
    private readonly UniformTracker _uniforms;
    private readonly ItemStore _items;
    private readonly UniformScope _scope;
    private readonly InputResolver _inputs;

    // One for each node from the root down to the present one.
    private Inherited[] _path = [new() { State = RenderState.Default, Audience = new(1, true), IsActive = true }];
    private int _depth;

    public SceneResolver(Scene scene)
        : base(scene.Hierarchy)
    {
        _scene = scene;
        _sources = new(Hierarchy.World);
        _uniforms = scene.Uniforms;
        _items = scene.Items;
        _scope = new(scene.Derived);
        _inputs = new(Hierarchy, scene.Batches, _scope, scene.Derived, scene.ViewValues);
        States = new(Tree);
    }

    public StatePool States { get; }

    private ref Inherited Present => ref _path[_depth];

    /// <summary>The hierarchy must be up to date.</summary>
    public void Update()
    {
        _sources.Update(this);
        FollowStateTables();
        RemoveDisplacedItems();
        foreach (var node in Hierarchy.Transforms.Flipped.Ids)
        {
            InvalidateNode(node);
        }

        Hierarchy.Transforms.Flipped.Clear();
        _scope.Push(_uniforms.Root, default);
        try
        {
            Walk();
        }
        finally
        {
            _scope.PopTo(1);
        }
    }

    protected override void Anticipate(int node)
    {
        base.Anticipate(node);
        foreach (var bound in _uniforms.Bound)
        {
            bound.Anticipate(node);
        }
    }

    protected override void AnticipateVisit(int node)
    {
        Prefetch.Value(ref _sources.Shapes.Find(node));
        _items.AnticipatePut(new(node));
    }

    protected override void Enter(int node)
    {
        _depth++;
        Arrays.Grow(ref _path, _depth + 1);
        ref var present = ref Present;
        var entity = Tree.EntityOf(node);
        present = _path[_depth - 1];
        present.ScopeDepth = _scope.Depth;
        present.IsActive &= !Tree.Is(entity, NodeTraits.Disabled);
        if (present.IsActive)
        {
            InheritComponents(ref present, new(node), entity);
            PushUniforms(new(node), entity);
        }
    }

    protected override void Leave()
    {
        _scope.PopTo(Present.ScopeDepth);
        _depth--;
    }

    protected override void Visit(int node)
    {
        _scene.Billboards.Follow(new(node), Present.IsActive ? Present.Quads.Billboard : default);
        var last = Present.IsActive ? PutItems(new(node), Tree.EntityOf(node)) : default;
        _items.Truncate(new(node), last);
    }

    private void FollowStateTables()
    {
        _sources.States.Collect();
        foreach (var entity in _sources.States.Ids)
        {
            ref var table = ref _sources.States.Find(entity);
            if (Unsafe.IsNullRef(ref table))
            {
                States.Forget(entity);
                InvalidateSubtree(entity);
            }
            else if (States.TryChangeInPlace(entity, table))
            {
                InvalidateEntity(entity);
            }
            else
            {
                InvalidateSubtree(entity);
            }
        }

        _sources.States.Clear();
    }

    // A node that has a new place in the tree gets new items, so the items that stay never change their order.
    private void RemoveDisplacedItems()
    {
        _items.AnticipateRemoval(Displaced.Ids);
        foreach (var node in Displaced.Ids)
        {
            _items.Truncate(new(node), default);
            _scene.Parts.ForgetIfDead(node);
            _scene.Billboards.Follow(new(node), default);
        }
    }

    private void InheritComponents(ref Inherited present, NodeId node, int entity)
    {
        if (_uniforms.Materials.FindOrDefault(entity) is { } material)
        {
            present.Material = material;
            present.State = States.Apply(present.State, material);
        }

        ref var table = ref _sources.States.Find(entity);
        if (!Unsafe.IsNullRef(ref table))
        {
            present.State = States.Enter(node, present.State, table);
        }

        ref var layers = ref _sources.Layers.Find(entity);
        if (!Unsafe.IsNullRef(ref layers))
        {
            present.Audience = present.Audience with { Layers = layers.Mask };
        }

        ref var shadow = ref _sources.Shadows.Find(entity);
        if (!Unsafe.IsNullRef(ref shadow))
        {
            present.Audience = present.Audience with { MayCastShadow = shadow.Value };
        }

        ref var distance = ref _sources.Distances.Find(entity);
        if (!Unsafe.IsNullRef(ref distance))
        {
            present.Limit = new(node, distance.Min, distance.Max);
        }

        if (!Unsafe.IsNullRef(ref _sources.SortsByY.Find(entity)))
        {
            present.Quads.SortedByY = node;
        }

        if (_scene.Parts.FirstOf(entity).Exists)
        {
            present.Quads.Enter(_scene.Parts, node, entity);
        }

        present.IsWithCamera |= _scene.Relatives.IsAnchor(node);
    }

    private void PushUniforms(NodeId node, int entity)
    {
        var holders = _uniforms.Holders;
        for (var link = holders.FirstOf(entity); link != 0; link = holders[link].NextOfEntity)
        {
            _scope.Push(holders[link].Uniforms, node);
        }

        foreach (var bound in _uniforms.Bound)
        {
            var row = bound.RowOf(entity);
            if (row.Exists)
            {
                _scope.Push(bound.NameId, node, bound.Type, row, 1);
            }
        }
    }

    /// <summary>Returns the last item, if there is any.</summary>
    private ItemId PutItems(NodeId node, int entity)
    {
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

    private ItemId PutShape(NodeId node, ItemId previous, Shape shape)
    {
        var material = Present.Material;
        var order = material?.Order ?? DrawOrder.Tree;
        var sortLayer = order.Traits.HasSortLayers ? material!.SortLayer : 0;
        ResolveInputs(node, material, Present.State, default);
        var batch = BatchFor(shape, order, _inputs.Repetition);
        return _items.Put(node, previous, batch, _inputs.Record, new(default, sortLayer, default, Present.Limit, Present.Quads.AnchorsFor(node, order)));
    }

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

    /// <summary>What a node passes down.</summary>
    private struct Inherited
    {
        public Material? Material;
        public RenderState State;
        public Audience Audience;
        public DistanceLimit Limit;
        public bool IsActive;
        public bool IsWithCamera;
        public QuadAncestry Quads;

        /// <summary>The depth of the uniform scope before this node's values.</summary>
        public int ScopeDepth;
    }
}
