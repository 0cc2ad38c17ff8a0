using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Keeps what travels with a camera, such as a held tool or a cockpit, from shaking far from the origin. There a world
/// position is rounded to a millimetre or more, differently in each frame. This works out each such node's place
/// beside the camera from the local transforms, and gives shaders what was lost to rounding.
/// </summary>
internal sealed class CameraRelatives(Scene scene)
{
    // A larger subtree is a level, which stands still.
    private const int MostNodes = 1024;

    private static readonly ValueRow _header = new(VariantKey.RefinementRow);

    private readonly ValueTable.Allocator _allocator = new(scene.Values);
    private readonly Buffer<(NodeId Node, Vector3 Lost)> _refined = new();
    private List<NodeId> _anchors = [];
    private List<NodeId> _anchorsBefore = [];

    // A row for each node from the first refined one to the last.
    private ValueRow _rows;
    private int _rowCount;
    private int _firstNode;

    private NodeTree Tree => scene.Hierarchy.Tree;

    /// <summary>Whether a node's subtree travels with a camera.</summary>
    public bool IsAnchor(NodeId node) => _anchors.Count > 0 && _anchors.Contains(node);

    /// <summary>Call when the hierarchy and the cameras are up to date, and before items are resolved.</summary>
    public void Update()
    {
        ClearRows();
        (_anchors, _anchorsBefore) = (_anchorsBefore, _anchors);
        _anchors.Clear();
        foreach (var camera in scene.Cameras.Active)
        {
            var anchor = FindAnchor(camera.Node);
            if (anchor != 0 && !_anchors.Contains(anchor))
            {
                _anchors.Add(anchor);
                Refine(anchor, camera.Node);
            }
        }

        InvalidateDifferent(_anchors, _anchorsBefore);
        InvalidateDifferent(_anchorsBefore, _anchors);
        WriteRows();
    }

    /// <summary>
    /// The camera's highest ancestor with a small subtree, which may be itself. None if the camera is alone.
    /// </summary>
    private NodeId FindAnchor(NodeId camera)
    {
        var anchor = 0;
        for (int top = camera; top != 0 && IsSmall(top); top = Tree.Links[top].Parent)
        {
            anchor = top;
        }

        return anchor != 0 && Tree.Links[anchor].FirstChild != 0 ? new(anchor) : default;
    }

    private bool IsSmall(int top)
    {
        var count = 0;
        for (var node = top; node != 0 && count <= MostNodes; node = Tree.Following(node, top))
        {
            count++;
        }

        return count <= MostNodes;
    }

    private void InvalidateDifferent(List<NodeId> anchors, List<NodeId> others)
    {
        foreach (var anchor in anchors)
        {
            if (!others.Contains(anchor) && Tree.Is(anchor, NodeTraits.Exists))
            {
                scene.Resolver.InvalidateSubtree(Tree.EntityOf(anchor));
            }
        }
    }

    private void Refine(NodeId anchor, NodeId camera)
    {
        var matrices = scene.Transforms.Matrices;
        var eye = matrices[camera].Translation;
        if (!View.IsFarOut(eye))
        {
            return;
        }

        var eyeInAnchor = PlaceWithin(anchor, camera);
        var mostRounding = 2e-6f * eye.Length();
        for (int node = anchor; node != 0; node = Tree.Following(node, anchor))
        {
            var exact = matrices[anchor].Apply(new(PlaceWithin(anchor, node) - eyeInAnchor, 0));
            var lost = exact - (matrices[node].Translation - eye);

            // More than that means that something other than transforms places it.
            if (lost != Vector3.Zero && lost.Length() < mostRounding)
            {
                _refined.Add((new(node), lost));
            }
        }
    }

    private Vector3 PlaceWithin(NodeId anchor, int node)
    {
        var world = scene.Hierarchy.World;
        var place = Vector3.Zero;
        for (; node != anchor; node = Tree.Links[node].Parent)
        {
            if (world.EntityAt(Tree.EntityOf(node)).TryGet<Transform>(out var local))
            {
                place = Vector3.Transform(place * local.Scale, local.Rotation) + local.Position;
            }
        }

        return place;
    }

    private void ClearRows()
    {
        foreach (var (node, _) in _refined)
        {
            scene.Values.Write(_rows.After(node - _firstNode), 1).Clear();
        }

        _refined.Clear();
    }

    private void WriteRows()
    {
        var first = int.MaxValue;
        var last = -1;
        foreach (var (node, _) in _refined)
        {
            first = Math.Min(first, node);
            last = Math.Max(last, node);
        }

        var count = _refined.Count == 0 ? 0 : last - first + 1;
        if (count > _rowCount)
        {
            Grow(count);
        }

        _firstNode = first;
        foreach (var (node, lost) in _refined)
        {
            scene.Values.Write(_rows.After(node - first), 1)[0] = Unsafe.BitCast<Vector4, UInt4>(new(lost, 0));
        }

        scene.Values.WriteIfDifferent(
            _header, [count == 0 ? default : new((uint)_rows.Value, (uint)first, (uint)count, 0)]);
    }

    private void Grow(int count)
    {
        if (_rows.Exists)
        {
            _allocator.Free(_rows, _rowCount);
        }

        _rowCount = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        _rows = _allocator.Allocate(_rowCount);
        scene.Values.Write(_rows, _rowCount).Clear();
    }
}
