using System.Text.Json.Nodes;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;
using SharpGLTF.Schema2;
using Material = Engine.Graphics.Rendering.Material;
using Texture = Engine.Graphics.Resources.Texture;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Makes a shape and a material for each primitive of a mesh.</summary>
internal sealed class GltfMeshes(ModelImport import, GltfDocument document, GltfAccessors accessors)
{
    private readonly GltfMaterials _materials = new(import, document);
    private readonly Dictionary<(Mesh Mesh, int Joints), ModelPart[]> _parts = [];
    private readonly Dictionary<Vector3[], Bounds> _bounds = [];

    /// <param name="mesh">The mesh.</param>
    /// <param name="joints">The size of the skin that it is used with, or 0.</param>
    public ModelPart[] PartsOf(Mesh mesh, int joints) => _parts.GetValueOrDefault((mesh, joints)) ??
        (_parts[(mesh, joints)] =
        [
            .. mesh.Primitives.Where(primitive => primitive.GetVertexAccessor("POSITION")?.Count > 0)
                .Select(primitive => PartOf(primitive, joints)),
        ]);

    private static Primitive PrimitiveOf(PrimitiveType type) => type switch
    {
        PrimitiveType.POINTS => Primitive.Points,
        PrimitiveType.LINES => Primitive.Lines,
        PrimitiveType.LINE_LOOP => Primitive.LineLoop,
        PrimitiveType.LINE_STRIP => Primitive.LineStrip,
        PrimitiveType.TRIANGLES => Primitive.Triangles,
        PrimitiveType.TRIANGLE_STRIP => Primitive.TriangleStrip,
        PrimitiveType.TRIANGLE_FAN => Primitive.TriangleFan,
        _ => throw new InvalidDataException($"a mesh has mode {type}, and modes run from 0 to 6."),
    };

    private ModelPart PartOf(MeshPrimitive primitive, int joints)
    {
        var label = primitive.LogicalParent.Name ?? $"mesh {primitive.LogicalParent.LogicalIndex}";
        var positions = accessors.Read(primitive.GetVertexAccessor("POSITION"), source => source.AsVector3Array());
        var buffers = new List<VertexBuffer>();
        bool Add<T>(string name, string attribute, Func<Accessor, IReadOnlyList<T>> view)
            where T : unmanaged
        {
            if (primitive.GetVertexAccessor(name) is not { } accessor)
            {
                return false;
            }

            buffers.Add(accessors.Buffer(accessor, attribute, view, positions.Length));
            return true;
        }

        bool AddFour(string name, string attribute) => Add(name, attribute, source => source.AsVector4Array());
        Add("POSITION", "aVertex", source => source.AsVector3Array());
        var hasNormals = Add("NORMAL", "aNormal", source => source.AsVector3Array());
        var hasColors = Add("COLOR_0", "aColor", source => source.AsColorArray());
        Add("TEXCOORD_0", "aTexCoords", source => source.AsVector2Array());
        Add("TEXCOORD_1", "aTexCoords1", source => source.AsVector2Array());

        var kind = PrimitiveOf(primitive.DrawPrimitiveType);
        var features = (AddFour("TANGENT", "aTangent") ? SurfaceFeatures.Tangents : 0) |
            (kind == Primitive.Points ? SurfaceFeatures.Points : 0) |
            (primitive.MorphTargetsCount > 0 ? SurfaceFeatures.Morphs : 0);
        if (joints > 0)
        {
            features |= AddFour("JOINTS_0", "aJoints") && AddFour("WEIGHTS_0", "aWeights")
                ? Deformer.RoomFor(joints).Feature
                : throw new InvalidDataException(
                    $"{ModelImport.Quote(label)} has a skin, but lacks JOINTS_0 or WEIGHTS_0.");
            features |= AddFour("JOINTS_1", "aJoints1") && AddFour("WEIGHTS_1", "aWeights1")
                ? SurfaceFeatures.EightWeights
                : 0;
        }

        var shape = import.Own(
            new Shape(
                buffers,
                primitive.IndexAccessor is { } indices ? accessors.Indices(indices, positions.Length) : null,
                kind),
            label);
        var box = BoundsOf(positions, label);
        if (joints == 0 && primitive.MorphTargetsCount == 0)
        {
            shape.Bounds = box;
        }

        var morphReaches = new float[primitive.MorphTargetsCount];
        var morphs = primitive.MorphTargetsCount > 0
            ? MorphMap(primitive, positions.Length, label, morphReaches)
            : null;
        var given = document.Json.Item("meshes", primitive.LogicalParent.LogicalIndex)
            .Item("primitives", primitive.LogicalIndex);
        return new(
            shape,
            MaterialOf((int?)given["material"]),
            joints == 0 ? [box] : JointBoxes(primitive, positions, joints, label))
        {
            Variants = VariantsOf(given, MaterialOf),
            MorphReaches = morphReaches,
        };

        Material MaterialOf(int? number)
        {
            var surface = _materials.SurfaceOf(number);
            surface = surface with
            {
                MeshFeatures = features,
                HasVertexColors = hasColors,
                IsFaceted = !hasNormals,
                Shading = !hasNormals && !kind.Traits.HasFaces ? Shading.Unlit : surface.Shading,
            };
            var material = morphs is null ? _materials.MaterialOf(surface) : Material.From(surface);
            if (morphs is not null)
            {
                material.Uniforms.Set("uMorphMap", morphs).Set("uMorphCount", primitive.MorphTargetsCount);
            }

            foreach (var attribute in material.Program.Interface.Attributes.Where(attribute =>
                shape.Find(attribute.Name) is null))
            {
                import.Warn($"{ModelImport.Quote(label)} has a texture but no coordinates for it.");
                shape.SetConstant(attribute.Name, Vector2.Zero);
            }

            return material;
        }
    }

    private static Dictionary<int, Material>? VariantsOf(JsonNode primitive, Func<int?, Material> materialOf)
    {
        var variants = new Dictionary<int, Material>();
        foreach (var mapping in primitive.Extension(GltfExtensions.Variants).Objects("mappings"))
        {
            var material = materialOf((int?)mapping["material"]);
            foreach (var variant in mapping["variants"]?.AsArray() ?? [])
            {
                variants.TryAdd((int)variant!, material);
            }
        }

        return variants.Count > 0 ? variants : null;
    }

    private Bounds BoundsOf(Vector3[] positions, string label)
    {
        if (!_bounds.TryGetValue(positions, out var box))
        {
            _bounds[positions] = box = positions.Aggregate(Bounds.Empty, (all, position) => all.Including(position));
        }

        return float.IsFinite(box.Size.LengthSquared())
            ? box
            : throw new InvalidDataException(
                $"{ModelImport.Quote(label)} has a position that is huge or not a number.");
    }

    private Bounds[] JointBoxes(MeshPrimitive primitive, Vector3[] positions, int joints, string label)
    {
        var boxes = Enumerable.Repeat(Bounds.Empty, joints).ToArray();
        var sets = Enumerable.Range(0, 2)
            .Select(set => (
                Joints: primitive.GetVertexAccessor($"JOINTS_{set}"),
                Weights: primitive.GetVertexAccessor($"WEIGHTS_{set}")))
            .Where(set => set is (not null, not null))
            .Select(set => (
                Joints: accessors.Read(set.Joints, source => source.AsVector4Array()),
                Weights: accessors.Read(set.Weights, source => source.AsVector4Array())))
            .ToArray();
        for (var vertex = 0; vertex < positions.Length; vertex++)
        {
            // Weights that do not add up to 1 would pull a vertex towards the origin.
            var sum = Vector4.Sum(sets[0].Weights[vertex] + (sets.Length > 1 ? sets[1].Weights[vertex] : default));
            foreach (var (indices, weights) in sets)
            {
                weights[vertex] = sum > 0 ? weights[vertex] / sum : Vector4.UnitX / sets.Length;
                for (var i = 0; i < 4; i++)
                {
                    if (weights[vertex][i] != 0 && (int)indices[vertex][i] is var joint)
                    {
                        boxes[joint] = (uint)joint < joints
                            ? boxes[joint].Including(positions[vertex])
                            : throw new InvalidDataException(
                                $"{ModelImport.Quote(label)} uses joint {joint}, but its skin has {joints}.");
                    }
                }
            }
        }

        return boxes;
    }

    /// <summary>Also fills in the farthest that each target moves a vertex.</summary>
    private Texture MorphMap(MeshPrimitive primitive, int vertices, string label, float[] reaches)
    {
        const int Width = SurfaceVertexShader.MorphMapWidth;
        var targets = primitive.MorphTargetsCount;
        var rows = ((2L * vertices * targets) + Width - 1) / Width;
        import.Spend(rows * Width * 16, $"the morph targets of {ModelImport.Quote(label)}");
        var texels = new Vector4[rows * Width];
        for (var target = 0; target < targets; target++)
        {
            foreach (var (name, accessor) in primitive.GetMorphTargetAccessors(target)
                .Where(pair => pair.Key is "POSITION" or "NORMAL"))
            {
                var offsets = accessors.Read(accessor, source => source.AsVector3Array(), vertices);
                for (var vertex = 0; vertex < vertices; vertex++)
                {
                    texels[(2 * ((vertex * targets) + target)) + (name == "NORMAL" ? 1 : 0)] = new(offsets[vertex], 0);
                    reaches[target] = name == "POSITION"
                        ? Math.Max(reaches[target], offsets[vertex].Length())
                        : reaches[target];
                }
            }
        }

        var image = new Imaging.Image(Width, (int)rows, PixelFormat.Rgba32Float, DataContainer.Own<Vector4>(texels));
        return import.NewTexture(image, Devices.Sampler.NearestClamp, hasMipmaps: false, $"morph targets of {label}");
    }
}
