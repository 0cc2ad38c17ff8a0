using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models;

/// <summary>A component that gives one spawned mesh its bounds, joint matrices and morph weights.</summary>
internal sealed class Deformer : IStartsPlugin
{
    public const int MaxJoints = 1024;

    private readonly Uniforms _uniforms;
    private readonly ModelNode _node;
    private readonly MorphWeights? _weights;
    private readonly Affine[] _inverseBinds;
    private readonly JointBox[] _jointBoxes;
    private readonly Affine[] _palette;
    private readonly Vector2[] _morphs;

    public Deformer(ModelNode node, Entity[] nodes, Uniforms uniforms, MorphWeights? weights)
    {
        _uniforms = uniforms;
        _node = node;
        Joints = node.Skin?.Joints ?? [];
        Nodes = nodes;
        _weights = weights;
        _inverseBinds = Array.ConvertAll(node.Skin?.InverseBinds ?? [], Affine.From);
        _jointBoxes = node.JointBoxes;
        _palette = node.Skin is null ? [] : new Affine[RoomFor(Joints.Length).Joints];
        _morphs = _weights is null ? [] : new Vector2[SurfaceVertexShader.ActiveMorphs];
        _uniforms.SetArray<Vector4>("uJoints", MemoryMarshal.Cast<Affine, Vector4>(_palette));
        _uniforms.SetArray<Vector2>("uMorphs", _morphs);
    }

    /// <summary>The entities of its model's nodes.</summary>
    public Entity[] Nodes { get; }

    /// <summary>Which of those move it.</summary>
    public int[] Joints { get; }

    public ModelNode Node => _node;

    public Uniforms Uniforms => _uniforms;

    public MorphWeights? Weights => _weights;

    public bool HasMorphs => _weights is not null;

    /// <summary>Whether its joints have moved since their matrices were last built.</summary>
    public bool IsPaletteStale { get; set; } = true;

    /// <summary>That of its model, if it has one.</summary>
    public Animator? Animator { get; set; }

    /// <summary>The smallest of the shaders' joint arrays that holds this many.</summary>
    public static (int Joints, SurfaceFeatures Feature) RoomFor(int joints) => joints switch
    {
        <= 32 => (32, SurfaceFeatures.Joints32),
        <= 128 => (128, SurfaceFeatures.Joints128),
        _ => (MaxJoints, SurfaceFeatures.Joints1024),
    };

    /// <summary>Does nothing for a rigid node. The array of nodes may be filled later.</summary>
    public static void AddTo(Entity entity, ModelNode node, Entity[] nodes)
    {
        if (node.Skin is null && node.Weights.Length == 0)
        {
            return;
        }

        // In a block, which leaves the entity's Uniforms to the game.
        var deformer = new Deformer(node, nodes, new(), node.Weights.Length > 0 ? new(node.Weights) : null);
        var others = entity.TryGet<UniformBlocks>(out var blocks) ? blocks.Items : [];
        entity.Add(deformer).Add(new UniformBlocks([.. others, deformer._uniforms]));
        if (deformer._weights is { } weights)
        {
            entity.Add(weights);
        }
    }

    public void StartPlugin(World world) => world.Use<PoseSystem>();

    /// <summary>Whether a shape is one of its mesh's.</summary>
    public bool Deforms(Shape shape)
    {
        foreach (var part in _node.Parts)
        {
            if (part.Shape == shape)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A box in the mesh's space that holds it in its present pose. Each vertex lies between where its joints put it.
    /// </summary>
    public Bounds MeasureBounds(ReadOnlySpan<Affine> matrices, int mesh)
    {
        var morphReach = MeasureMorphReach();
        if (Joints.Length == 0)
        {
            return new(_node.Boxes[0].Min - new Vector3(morphReach), _node.Boxes[0].Max + new Vector3(morphReach));
        }

        if (!Matrix4x4.Invert(matrices[mesh].ToMatrix(), out var inverse))
        {
            return Bounds.Empty;
        }

        var toMesh = Affine.From(inverse);
        var min = Vector4.PositiveInfinity;
        var max = Vector4.NegativeInfinity;
        foreach (ref readonly var box in _jointBoxes.AsSpan())
        {
            ref readonly var joint = ref Nodes[box.Node];
            var placement = joint.IsAlive ? toMesh * matrices[joint.Id] : LastPlacementOf(box.Joint);
            box.AddTo(ref min, ref max, placement, morphReach);
        }

        return _jointBoxes.Length == 0 ? Bounds.Empty : new(min.AsVector3(), max.AsVector3());
    }

    /// <summary>Brings its uniforms up to date.</summary>
    public void Show(ReadOnlySpan<Affine> matrices, int mesh)
    {
        // Joints alone place a skinned mesh, so its own matrix, which the shader applies too, is taken back out.
        if (IsPaletteStale && Joints.Length > 0 && Matrix4x4.Invert(matrices[mesh].ToMatrix(), out var inverse))
        {
            var toMesh = Affine.From(inverse);
            for (var i = 0; i < Joints.Length; i++)
            {
                _palette[i] = JointMatrix(i, toMesh, matrices);
            }

            _uniforms.SetArray<Vector4>("uJoints", MemoryMarshal.Cast<Affine, Vector4>(_palette));
        }

        IsPaletteStale = false;
        if (_weights is not null)
        {
            ShowMorphs(_weights.Values);
        }
    }

    /// <summary>Moves a shape's vertices as its shader would. Call <see cref="Show"/> first.</summary>
    public void Pose(Shape shape, Buffer<Vector3> positions)
    {
        foreach (var part in _node.Parts)
        {
            if (part.Shape == shape)
            {
                PosedVertices.List(part, _morphs, _palette, positions);
            }
        }
    }

    /// <summary>A joint that the game has destroyed stays as it was last shown.</summary>
    private Affine JointMatrix(int joint, in Affine toMesh, ReadOnlySpan<Affine> matrices)
    {
        var entity = Nodes[Joints[joint]];
        return entity.IsAlive ? toMesh * matrices[entity.Id] * _inverseBinds[joint] : _palette[joint];
    }

    /// <summary>From a destroyed joint's space to the mesh's, as it was last shown.</summary>
    private Affine LastPlacementOf(int joint) => Matrix4x4.Invert(_inverseBinds[joint].ToMatrix(), out var bind)
        ? _palette[joint] * Affine.From(bind)
        : _palette[joint];

    /// <summary>How far the morph targets, at their present weights, can move any vertex.</summary>
    private float MeasureMorphReach()
    {
        var reach = 0f;
        for (var target = 0; target < _weights?.Count; target++)
        {
            reach += MathF.Abs(_weights.Values[target]) * _node.MorphReaches[target];
        }

        return reach;
    }

    private void ShowMorphs(ReadOnlySpan<float> weights)
    {
        // Sorted by insertion, strongest first: the shader stops at the first weight of zero.
        Span<Vector2> strongest = stackalloc Vector2[SurfaceVertexShader.ActiveMorphs];
        strongest.Clear();
        for (var target = 0; target < weights.Length; target++)
        {
            var morph = new Vector2(target, weights[target]);
            for (var i = 0; i < strongest.Length && morph.Y != 0; i++)
            {
                if (MathF.Abs(morph.Y) > MathF.Abs(strongest[i].Y))
                {
                    (strongest[i], morph) = (morph, strongest[i]);
                }
            }
        }

        if (!strongest.SequenceEqual(_morphs))
        {
            strongest.CopyTo(_morphs);
            _uniforms.SetArray<Vector2>("uMorphs", _morphs);
        }
    }
}
