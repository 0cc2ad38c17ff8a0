using Engine.Core.Hierarchy;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models.Obj;

/// <summary>Turns an OBJ file into a node for each of its groups.</summary>
internal static class ObjImporter
{
    public static void Import(ModelImport import, string text)
    {
        var file = new ObjFile(import, text);
        if (file.Batches.Count == 0)
        {
            throw new InvalidDataException("it has no vertices, so it is empty or not an OBJ file.");
        }

        var shapes = new ObjShapes(import, file);
        var library = new MtlLibrary(import, file.Libraries);
        var materials = new Dictionary<Surface, Material>();
        var done = 0;
        ModelPart PartOf(ObjBatch batch)
        {
            var surface = library.SurfaceOf(batch.Material, file.Colors.Count > 0);
            surface = batch.Primitive == Primitive.Triangles
                ? surface
                : surface with
                {
                    Shading = Shading.Unlit,
                    MeshFeatures = batch.Primitive == Primitive.Points ? SurfaceFeatures.Points : 0,
                };
            var shape = shapes.Build(batch);
            import.Report(0.5f + (0.49f * ++done / file.Batches.Count));
            return new(
                shape,
                materials.GetValueOrDefault(surface) ?? (materials[surface] = Material.From(surface)),
                [shape.MeasureBounds()]);
        }

        foreach (var group in file.Batches.GroupBy(batch => batch.Group))
        {
            import.Add(new(group.Key, -1, Transform.Identity, [.. group.Select(PartOf)]));
        }
    }
}
