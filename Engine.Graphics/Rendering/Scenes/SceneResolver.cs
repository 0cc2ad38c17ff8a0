using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Works out, for each node that is out of date, the program, state and uniforms that its shapes are drawn with.</summary>
internal sealed class SceneResolver : Inheritance
{
    private readonly SceneSources _sources;
    private readonly ValueTable _table;
    private readonly ValueTable.Allocator _defaults;
    private readonly BatchStore _store;
    private readonly DrawSequence _sequence;
    private readonly DerivedValues _derived;
    private readonly UniformScope _scope;
    private readonly InputResolver _inputs;
    private readonly StatePool _states;
    private readonly Dictionary<ShaderProgram, ProgramUse> _uses = [];
    private readonly IdSet _viewNames = new();
    private Frame[] _frames = [new() { State = RenderState.Default, Layers = Layers.Default.Mask, IsActive = true }];
    private ProgramUse? _lastUse;
    private ShaderProgram? _lastAsked;
    private int _features;
    private int _depth;
    private int _useCount;
    private int _derivedLimit;
    private long _editsSeen;

    public SceneResolver(HierarchySystem hierarchy, SceneSources sources, ValueTable table, BatchStore store, DrawSequence sequence)
        : base(hierarchy)
    {
        (_sources, _table, _defaults, _store, _sequence) = (sources, table, new(table), store, sequence);
        (_derived, _states) = (new(table), new(hierarchy.Tree));
        _scope = new(_derived);
        _inputs = new(hierarchy, _scope, _derived, _viewNames);
    }

    /// <summary>Some camera sets this uniform, so draws that would take it from the world must ask the camera.</summary>
    public void AddViewName(int nameId)
    {
        if (_viewNames.Add(nameId))
        {
            InvalidateAll();
        }
    }

    /// <summary>Sets what <see cref="ShaderProgram.Specialize"/> is given.</summary>
    public void SetFeatures(int features)
    {
        if (features != _features)
        {
            (_features, _lastUse) = (features, null);
            InvalidateAll();
        }
    }

    public void Update()
    {
        ForgetStalePrograms(_store.Sweep());
        FollowStateTables();
        var startsAfresh = _derived.Count > _derivedLimit + 1024 + (Tree.Traits.Length / 4);
        if (startsAfresh)
        {
            _derived.Clear();
            InvalidateAll();
        }

        _sequence.Anticipate(Displaced.Ids);
        foreach (var node in Displaced.Ids)
        {
            _sequence.Truncate(node, 0);
        }

        foreach (var node in Hierarchy.Transforms.Flipped.Ids)
        {
            InvalidateNode(node);
        }

        Hierarchy.Transforms.Flipped.Clear();
        _sequence.Compact();
        _scope.Push(_sources.RootMirror, 0);
        try
        {
            Walk();
        }
        finally
        {
            _scope.PopTo(1);
            _sequence.Commit();
        }

        _derived.Refresh();
        _derivedLimit = startsAfresh ? 2 * _derived.Count : _derivedLimit;
    }

    protected override void Anticipate(int node)
    {
        base.Anticipate(node);
        foreach (var bound in _sources.Bound)
        {
            Prefetch.Element(bound.Rows, node);
        }
    }

    protected override void AnticipateVisit(int node)
    {
        Prefetch.Value(ref _sources.Shapes.Find(node));
        _sequence.AnticipatePut(node);
    }

    protected override void Enter(int node)
    {
        Arrays.Grow(ref _frames, ++_depth + 1);
        ref var frame = ref _frames[_depth];
        var entity = Tree.EntityOf(node);
        frame = _frames[_depth - 1];
        frame.ScopeDepth = _scope.Depth;
        frame.IsActive &= !Tree.Is(entity, NodeTraits.Disabled);
        if (!frame.IsActive)
        {
            return;
        }

        if (_sources.Materials.FindOrDefault(entity) is { } material)
        {
            (frame.Material, frame.State) = (material, _states.Apply(frame.State, material));
        }

        ref var table = ref _sources.States.Find(entity);
        if (!Unsafe.IsNullRef(ref table))
        {
            frame.State = _states.Enter(node, frame.State, table);
        }

        ref var layers = ref _sources.Layers.Find(entity);
        frame.Layers = Unsafe.IsNullRef(ref layers) ? frame.Layers : layers.Mask;
        ref var shadow = ref _sources.Shadows.Find(entity);
        frame.HasNoShadow = Unsafe.IsNullRef(ref shadow) ? frame.HasNoShadow : !shadow.Value;
        var holdings = _sources.Holdings;
        for (var holding = holdings.FirstOf(entity); holding != 0 && holdings[holding].IsInherited; holding = holdings[holding].NextOfEntity)
        {
            _scope.Push(holdings[holding].Mirror!, node);
        }

        foreach (var bound in _sources.Bound)
        {
            if (bound.RowOf(entity) is var row and not 0)
            {
                _scope.Push(new Binding { NameId = bound.NameId, Node = node, Row = row, Count = 1, Type = bound.Type });
            }
        }
    }

    protected override void Leave() => _scope.PopTo(_frames[_depth--].ScopeDepth);

    protected override void Visit(int node)
    {
        var item = 0;
        ref var frame = ref _frames[_depth];
        if (frame.IsActive)
        {
            var entity = Tree.EntityOf(node);
            ref var table = ref _sources.States.Find(entity);
            if (!Unsafe.IsNullRef(ref table) && !table.Clears.IsEmpty)
            {
                _inputs.ResolveClear(node, new() { State = frame.State, Layers = frame.Layers }, table.Clears);
                item = _sequence.Put(node, item, _store.Intern(_inputs.Look), null, _inputs.Record);
            }

            if (_sources.Shapes.FindOrDefault(entity) is { } shape)
            {
                item = Put(node, item, shape, frame.Material, frame.State);
            }

            var list = _sources.ShapeLists.FindOrDefault(entity);
            for (var i = 0; i < list?.Count; i++)
            {
                item = Put(node, item, list[i], frame.Material, frame.State);
            }

            foreach (var (_, part) in CollectionsMarshal.AsSpan(_sources.Parts.FindOrDefault(entity)?.Parts))
            {
                item = Put(node, item, part, entity);
            }
        }

        _sequence.Truncate(node, item);
    }

    private void FollowStateTables()
    {
        _sources.States.Collect();
        foreach (var entity in _sources.States.Ids)
        {
            ref var table = ref _sources.States.Find(entity);
            if (Unsafe.IsNullRef(ref table))
            {
                _states.Forget(entity);
            }

            if (!Unsafe.IsNullRef(ref table) && _states.TryChange(entity, table))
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

    private int Put(int node, int previous, Part part, int entity)
    {
        var (depth, state) = (_scope.Depth, _frames[_depth].State);
        if (part.Material is not null)
        {
            _scope.Push(_sources.MirrorOf(part.Material.Uniforms), node);
            state = _states.Apply(state, part.Material);

            // As with any material, the entity's own table has the last word.
            ref var table = ref _sources.States.Find(entity);
            state = Unsafe.IsNullRef(ref table) ? state : _states.Apply(state, table);
        }

        if (part.Uniforms is not null)
        {
            _scope.Push(_sources.MirrorOf(part.Uniforms), node);
        }

        if (part.Value.Row != 0)
        {
            _scope.Push(new Binding { NameId = part.Value.NameId, Node = node, Row = part.Value.Row, Count = part.Value.Count, Type = UniformType.Float4 });
        }

        var item = Put(node, previous, part.Shape, part.Material ?? _frames[_depth].Material, state);
        _scope.PopTo(depth);
        return item;
    }

    private int Put(int node, int previous, Shape shape, Material? material, RenderState state)
    {
        var key = new LookKey
        {
            Use = UseOf(material?.Program ?? ShaderProgram.Flat),
            State = state,
            Layers = _frames[_depth].Layers,
            Order = material?.Order ?? DrawOrder.Tree,
            SortLayer = material is { Order: not DrawOrder.Tree } ? material.SortLayer : 0,
            IsMirrored = Tree.Is(node, NodeTraits.Mirrored) && material is not { HasNoFront: true },
            HasNoShadow = _frames[_depth].HasNoShadow,
        };
        _inputs.Resolve(node, key, material?.RepeatedUniform);
        var look = _store.Intern(_inputs.Look);
        if (!_store.WasLastUsed(look, shape))
        {
            _inputs.CheckAttributes(shape);
        }

        return _sequence.Put(node, previous, look, shape, _inputs.Record);
    }

    private ProgramUse UseOf(ShaderProgram program)
    {
        if (_lastUse is not null && _lastAsked == program)
        {
            return _lastUse;
        }

        (_lastAsked, program) = (program, program.Specialize?.Invoke(_features) ?? program);
        if (!_uses.TryGetValue(program, out _lastUse))
        {
            _uses[program] = _lastUse = new(program, _useCount++, _table, _defaults);
        }

        return _lastUse;
    }

    // A program that is edited while it runs gets a new interface.
    private void ForgetStalePrograms(bool hasSwept)
    {
        if (!hasSwept && _editsSeen == Edits.Count)
        {
            return;
        }

        _editsSeen = Edits.Count;
        foreach (var (program, use) in _uses)
        {
            var isReplaced = use.Interface != program.Interface;
            if (isReplaced || (hasSwept && use.LookCount == 0))
            {
                _uses.Remove(program);
                use.Release(_defaults);
                _lastUse = null;
            }

            if (isReplaced)
            {
                InvalidateAll();
            }
        }
    }

    private struct Frame
    {
        public Material? Material;
        public RenderState State;
        public uint Layers;
        public bool IsActive;
        public bool HasNoShadow;
        public int ScopeDepth;
    }
}
