using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Walks the nodes that are out of date, works out what each inherits, and gives it an item in the right batch for
/// each of its shapes.
/// </summary>
internal sealed partial class SceneResolver : Inheritance
{
    private readonly Scene _scene;
    private readonly SceneSources _sources;
    private readonly UniformTracker _uniforms;
    private readonly ItemStore _items;
    private readonly UniformScope _scope;
    private readonly InputResolver _inputs;
    private readonly ResolvedLeaves _leaves = new();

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
        ReserveForFirstItems();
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
            _leaves.Clear();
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
        if (!present.IsActive)
        {
            return;
        }

        InheritComponents(ref present, new(node), entity);
        present.IsPlainLeaf = IsPlainLeaf(node, entity);
        if (!present.IsPlainLeaf)
        {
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

    private void ReserveForFirstItems()
    {
        if (_items.IdLimit == 1 && Displaced.Count > 0)
        {
            var world = Hierarchy.World;
            _items.Reserve(world.CountEntities(EntitiesWith<Shape>.Description), world.SlotCount);
        }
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

    /// <summary>Whether a <see cref="LeafKey"/> says all about its inputs.</summary>
    private bool IsPlainLeaf(int node, int entity)
    {
        if (Tree.Links[node].FirstChild != 0 || _scene.Parts.FirstOf(entity).Exists)
        {
            return false;
        }

        foreach (var bound in _uniforms.Bound)
        {
            if (bound.RowOf(entity).Exists)
            {
                return false;
            }
        }

        return Unsafe.IsNullRef(ref _sources.States.Find(entity)) &&
            Unsafe.IsNullRef(ref _sources.ShapeLists.Find(entity)) &&
            !_uniforms.HasUniformsBesideMaterial(entity);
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

        /// <summary>
        /// Of this node alone. Its uniforms are not in scope, since a sibling may have done its work.
        /// </summary>
        public bool IsPlainLeaf;

        /// <summary>The depth of the uniform scope before this node's values.</summary>
        public int ScopeDepth;
    }
}
