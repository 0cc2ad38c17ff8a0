using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models;

/// <summary>
/// Follows the joints of skinned meshes. A mesh whose joints have moved gets new bounds, and only one that some view
/// or shadow draws gets new joint matrices.
/// </summary>
internal sealed class PoseSystem : IPlugin, IPoser, IParallelJob
{
    private const int MeshesPerTask = 128;

    private readonly Dictionary<int, Mesh> _meshes = [];
    private readonly Dictionary<int, Mesh> _meshOfShape = [];
    private readonly HashSet<Mesh> _morphing = [];
    private readonly List<Mesh> _moved = [];

    // By node: the meshes that it moves. Several may have the same joints.
    private readonly BitSet _followed = new();
    private Mesh[]?[] _meshesOfNode = [];
    private ChangeFeed<Deformer> _deformers = null!;
    private RemovalLog<Shape> _removedShapes = null!;
    private Scene _scene = null!;

    public long FramesDrawn => _scene.FramesDrawn;

    public void Start(World world)
    {
        _deformers = new(world);
        _removedShapes = world.TrackRemovals<Shape>();
        _scene = Scene.Of(world);
        _scene.Poser = this;
    }

    public void UpdateBounds()
    {
        FollowDeformers();
        Mesh[]? previous = null;
        foreach (var node in _scene.Transforms.Moved.Intersect(_followed))
        {
            // The joints of one mesh mostly follow each other, and share one list.
            var meshes = _meshesOfNode[node]!;
            if (meshes == previous)
            {
                continue;
            }

            previous = meshes;
            foreach (var mesh in meshes)
            {
                mesh.HaveJointsMoved = true;
                NoteMoved(mesh);
            }
        }

        // Weights are plain numbers, and nothing says when they change.
        foreach (var mesh in _morphing)
        {
            NoteMoved(mesh);
        }

        Workers.Run(this, (_moved.Count + MeshesPerTask - 1) / MeshesPerTask);
        for (var i = 0; i < _moved.Count; i++)
        {
            if (i + 8 < _moved.Count)
            {
                Prefetch.Instance(_moved[i + 8], bytes: 128);
                Prefetch.Instance(_moved[i + 4].ShapeEntities, bytes: 64);
            }

            var mesh = _moved[i];
            foreach (var shape in mesh.ShapeEntities)
            {
                if (shape.IsAlive)
                {
                    _scene.SetPosedBounds(shape.Id, mesh.Bounds);
                }
            }
        }

        _moved.Clear();
    }

    public void Show(int entity)
    {
        if (_meshOfShape.TryGetValue(entity, out var mesh))
        {
            mesh.Deformer.Show(_scene.Transforms.Matrices, mesh.Entity);
            mesh.Deformer.Animator?.NoteShown();
        }
    }

    void IParallelJob.Execute(int index)
    {
        var meshes = CollectionsMarshal.AsSpan(_moved)[(index * MeshesPerTask)..];
        var matrices = _scene.Transforms.Matrices;
        for (var i = 0; i < Math.Min(MeshesPerTask, meshes.Length); i++)
        {
            // Meshes lie scattered, so waiting for memory would take most of the time.
            if (i + 6 < meshes.Length)
            {
                Prefetch.Instance(meshes[i + 6], bytes: 128);
                Prefetch.Instance(meshes[i + 4].Deformer, bytes: 128);
                Prefetch.Instance(meshes[i + 2].Deformer.Nodes, bytes: 512);
            }

            var mesh = meshes[i];
            mesh.Deformer.IsPaletteStale |= mesh.HaveJointsMoved;
            mesh.HaveJointsMoved = false;
            mesh.HasMoved = false;
            mesh.Bounds = mesh.Deformer.MeasureBounds(matrices, mesh.Entity);
        }
    }

    public void Pose(int entity, Shape shape, Buffer<Vector3> positions)
    {
        if (_meshOfShape.TryGetValue(entity, out var mesh))
        {
            mesh.Deformer.Show(_scene.Transforms.Matrices, mesh.Entity);
            mesh.Deformer.Pose(shape, positions);
        }
    }

    private void NoteMoved(Mesh mesh)
    {
        if (!mesh.HasMoved)
        {
            mesh.HasMoved = true;
            _moved.Add(mesh);
        }
    }

    private void FollowDeformers()
    {
        _deformers.Collect();
        foreach (var id in _deformers.Ids)
        {
            if (_meshes.Remove(id, out var before))
            {
                Remove(before);
            }
        }

        foreach (var id in _deformers.Ids)
        {
            if (_deformers.FindOrDefault(id) is { } deformer)
            {
                Add(_scene.Hierarchy.World.EntityAt(id), deformer);
            }
        }

        _deformers.Clear();

        // The game may destroy one part of a mesh, and its id may go to any other shape.
        while (_removedShapes.TryTake(out var entity, out _))
        {
            if (!entity.IsAlive && _meshOfShape.GetValueOrDefault(entity.Id)?.ShapeEntities.Contains(entity) == true)
            {
                _meshOfShape.Remove(entity.Id);
                _scene.SetPosedBounds(entity.Id, null);
            }
        }
    }

    private void Add(Entity entity, Deformer deformer)
    {
        // A mesh of several parts has a child for each.
        var holders = entity.Children.Prepend(entity);
        Entity[] shapes = [.. holders.Where(holder => holder.TryGet<Shape>(out var shape) && deformer.Deforms(shape))];
        int[] nodes = [.. deformer.Joints.Select(joint => deformer.Nodes[joint].Id).Append(entity.Id).Distinct()];
        var mesh = new Mesh(entity.Id, deformer, shapes, nodes);
        _meshes[entity.Id] = mesh;
        foreach (var shape in shapes)
        {
            _meshOfShape[shape.Id] = mesh;
        }

        Mesh[] alone = [mesh];
        foreach (var node in nodes)
        {
            Arrays.Grow(ref _meshesOfNode, node + 1);
            _meshesOfNode[node] = _meshesOfNode[node] is { } others ? [.. others, mesh] : alone;
            _followed.Add(node);
        }

        if (deformer.HasMorphs)
        {
            _morphing.Add(mesh);
        }

        deformer.IsPaletteStale = true;
        NoteMoved(mesh);
    }

    private void Remove(Mesh mesh)
    {
        _morphing.Remove(mesh);
        foreach (var shape in mesh.ShapeEntities)
        {
            if (_meshOfShape.GetValueOrDefault(shape.Id) == mesh)
            {
                _meshOfShape.Remove(shape.Id);
                _scene.SetPosedBounds(shape.Id, null);
            }
        }

        foreach (var node in mesh.Nodes)
        {
            var others = _meshesOfNode[node] is [_] ? [] : Array.FindAll(_meshesOfNode[node]!, other => other != mesh);
            _meshesOfNode[node] = others.Length > 0 ? others : null;
            if (others.Length == 0)
            {
                _followed.Remove(node);
            }
        }
    }

    private sealed class Mesh(int entity, Deformer deformer, Entity[] shapeEntities, int[] nodes)
    {
        public int Entity => entity;

        public Deformer Deformer => deformer;

        public Entity[] ShapeEntities => shapeEntities;

        /// <summary>Its own node, and those of its joints.</summary>
        public int[] Nodes => nodes;

        /// <summary>Whether it is listed for new bounds.</summary>
        public bool HasMoved { get; set; }

        public bool HaveJointsMoved { get; set; }

        public Bounds Bounds { get; set; }
    }
}
