using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Scenes;

namespace Engine.Graphics.Models;

/// <summary>A component that keeps the joint matrices and morph weights of one spawned mesh in its uniforms.</summary>
[StartsDeforming]
internal sealed class Deformer
{
    public const int MaxJoints = 1024;

    private static readonly QueryDescription _all = new QueryDescription().WithAll<Deformer>();

    private readonly Uniforms _uniforms = new();
    private readonly Entity[] _nodes;
    private readonly ModelSkin? _skin;
    private readonly MorphWeights? _weights;
    private readonly Affine[] _inverseBinds;
    private readonly Affine[] _joints;
    private readonly Vector2[] _morphs;

    private Deformer(ModelNode node, Entity[] nodes)
    {
        (_nodes, _skin, _weights) = (nodes, node.Skin, node.Weights.Length > 0 ? new(node.Weights) : null);
        _inverseBinds = Array.ConvertAll(_skin?.InverseBinds ?? [], Affine.From);
        _joints = _skin is null ? [] : new Affine[RoomFor(_skin.Joints.Length).Joints];
        _morphs = _weights is null ? [] : new Vector2[SurfaceVertexShader.ActiveMorphs];
        _uniforms.SetArray<Vector4>("uJoints", MemoryMarshal.Cast<Affine, Vector4>(_joints)).SetArray<Vector2>("uMorphs", _morphs);
    }

    /// <summary>The smallest of the shaders' joint arrays that holds this many.</summary>
    public static (int Joints, SurfaceFeatures Feature) RoomFor(int joints) =>
        joints <= 32 ? (32, SurfaceFeatures.Joints32) : joints <= 128 ? (128, SurfaceFeatures.Joints128) : (MaxJoints, SurfaceFeatures.Joints1024);

    /// <summary>Does nothing for a rigid node. The array of nodes may be filled later.</summary>
    public static void AddTo(Entity entity, ModelNode node, Entity[] nodes)
    {
        if (node.Skin is null && node.Weights.Length == 0)
        {
            return;
        }

        // In a block, which leaves the entity's Uniforms to the game.
        var deformer = new Deformer(node, nodes);
        entity.Add(deformer).Add(new UniformBlocks([.. entity.TryGet<UniformBlocks>(out var blocks) ? blocks.Items : [], deformer._uniforms]));
        if (deformer._weights is { } weights)
        {
            entity.Add(weights);
        }
    }

    private static void UpdateAll(World world, Scene scene)
    {
        scene.Hierarchy.Update();
        var matrices = scene.Hierarchy.Transforms.Matrices;
        foreach (var chunk in world.Chunks(_all))
        {
            var deformers = chunk.Read<Deformer>();
            for (var i = 0; i < deformers.Length; i++)
            {
                deformers[i].Skin(matrices, chunk.Ids[i]);
                deformers[i].Morph();
            }
        }
    }

    private void Skin(ReadOnlySpan<Affine> matrices, int mesh)
    {
        // Joints alone place a skinned mesh, so its own matrix, which the shader applies too, is taken back out.
        if (_skin is null || !Matrix4x4.Invert(matrices[mesh].ToMatrix(), out var inverse))
        {
            return;
        }

        var (toMesh, hasChanged) = (Affine.From(inverse), false);
        for (var i = 0; i < _inverseBinds.Length; i++)
        {
            if (_nodes[_skin.Joints[i]] is { IsAlive: true, Id: var id })
            {
                var joint = toMesh * matrices[id] * _inverseBinds[i];
                hasChanged |= joint.X != _joints[i].X || joint.Y != _joints[i].Y || joint.Z != _joints[i].Z;
                _joints[i] = joint;
            }
        }

        if (hasChanged)
        {
            _uniforms.SetArray<Vector4>("uJoints", MemoryMarshal.Cast<Affine, Vector4>(_joints));
        }
    }

    private void Morph()
    {
        if (_weights is null)
        {
            return;
        }

        // Sorted by insertion, strongest first: the shader stops at the first weight of zero.
        Span<Vector2> strongest = stackalloc Vector2[SurfaceVertexShader.ActiveMorphs];
        strongest.Clear();
        for (var target = 0; target < _weights.Count; target++)
        {
            var morph = new Vector2(target, _weights.Values[target]);
            for (var i = 0; i < strongest.Length && morph.Y != 0; i++)
            {
                (strongest[i], morph) = MathF.Abs(morph.Y) > MathF.Abs(strongest[i].Y) ? (morph, strongest[i]) : (strongest[i], morph);
            }
        }

        if (!strongest.SequenceEqual(_morphs))
        {
            strongest.CopyTo(_morphs);
            _uniforms.SetArray<Vector2>("uMorphs", _morphs);
        }
    }

    private sealed class StartsDeformingAttribute : StartsSystemAttribute
    {
        public override void Start(World world) => world.Service(static world =>
        {
            var scene = Scene.Of(world);
            scene.Emitters.Add<Deformer>(() => UpdateAll(world, scene));
            return new StartsDeformingAttribute();
        });
    }
}
