using Engine.Core.Hierarchy;
using SharpGLTF.Schema2;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Turns a glTF or GLB file into a model's nodes and clips.</summary>
internal sealed class GltfImporter
{
    private readonly ModelImport _import;
    private readonly GltfDocument _document;
    private readonly GltfAccessors _accessors;
    private readonly Dictionary<Skin, ModelSkin> _skins = [];

    private GltfImporter(ModelImport import, byte[] file) => (_import, _document, _accessors) = (import, new(import, file), new(import));

    public static void Import(ModelImport import, byte[] file)
    {
        try
        {
            new GltfImporter(import, file).Run();
        }
        catch (Exception error) when (error is not (InvalidDataException or Imaging.ImageException or OperationCanceledException or OutOfMemoryException))
        {
            // SharpGLTF and the JSON reader meet a damaged file with exceptions of almost any type.
            throw new InvalidDataException($"it is not valid glTF 2.0: {error.Message}", error);
        }
    }

    private static (Transform Transform, Matrix4x4? Shear) PoseOf(Node node)
    {
        var local = node.LocalTransform;
        if (!float.IsFinite(Vector4.Sum(local.Matrix.X + local.Matrix.Y + local.Matrix.Z + local.Matrix.W)))
        {
            throw new InvalidDataException($"the transform of node {node.LogicalIndex} is not finite.");
        }

        return !local.IsMatrix ? (new(local.Translation, local.Rotation == default ? Quaternion.Identity : Quaternion.Normalize(local.Rotation), local.Scale), null) :
            Transform.TryFromMatrix(local.Matrix, out var split) ? (split, null) : (Transform.Identity, local.Matrix with { M14 = 0, M24 = 0, M34 = 0, M44 = 1 });
    }

    private void Run()
    {
        _import.Report(0.1f);
        var meshes = new GltfMeshes(_import, _accessors, new(_import, _document));
        var order = _document.Tree.Order;
        foreach (var (number, parent) in order)
        {
            var node = _document.Root.LogicalNodes[number];
            var (transform, shear) = PoseOf(node);
            var skin = node.Skin is not null && node.Mesh is { AllPrimitivesHaveJoints: true } ? SkinOf(node.Skin) : null;
            var weights = new float[node.Mesh?.Primitives.Select(primitive => primitive.MorphTargetsCount).Append(0).Max() ?? 0];
            if (weights.Length > 0)
            {
                node.MorphWeights.Take(weights.Length).ToArray().CopyTo(weights, 0);
            }

            var parts = node.Mesh is null ? [] : meshes.PartsOf(node.Mesh, skin?.Joints.Length ?? 0);
            _import.Add(new(node.Name ?? "", parent, transform, parts) { Shear = shear, Skin = skin, Weights = weights });
            _import.Report(0.6f + (0.3f * _import.Nodes.Count / order.Count));
        }

        GltfAnimations.Import(_import, _document);
    }

    private ModelSkin SkinOf(Skin skin)
    {
        if (_skins.TryGetValue(skin, out var known))
        {
            return known;
        }

        if (skin.JointsCount is 0 or > Deformer.MaxJoints)
        {
            throw new InvalidDataException($"skin {skin.LogicalIndex} has {skin.JointsCount} joints, and a skin can have 1 to {Deformer.MaxJoints}. Split the mesh.");
        }

        var binds = skin.GetInverseBindMatricesAccessor() is { } accessor
            ? _accessors.Read(accessor, source => source.AsMatrix4x4Array(), skin.JointsCount)
            : [.. Enumerable.Repeat(Matrix4x4.Identity, skin.JointsCount)];
        return _skins[skin] = new([.. skin.Joints.Select(joint => _document.Tree.Places[joint.LogicalIndex])], binds[..skin.JointsCount]);
    }
}
