using System.Runtime.InteropServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models.Obj;

/// <summary>Builds indexed shapes from an OBJ file's faces, with the normals that the file leaves out.</summary>
internal sealed class ObjShapes
{
    private static readonly VertexFormat _format =
        new VertexFormat().Add<Vector3>("aVertex").Add<Vector3>("aNormal").Add<Vector2>("aTexCoords");
    private static readonly VertexFormat _colored = _format.Add<Vector3>("aColor");

    private readonly ModelImport _import;
    private readonly ObjFile _file;
    private readonly Triangulator _triangulator = new();
    private readonly Dictionary<(int Position, int Smoothing), Vector3> _smoothNormals = [];
    private readonly List<Vector3> _polygon = [];

    public ObjShapes(ModelImport import, ObjFile file)
    {
        _import = import;
        _file = file;
        foreach (var batch in file.Batches)
        {
            foreach (var face in batch.Faces)
            {
                Check(face);
                if (batch.Primitive == Primitive.Triangles && face.Smoothing != 0)
                {
                    AddToSmoothNormals(face);
                }
            }
        }
    }

    public Shape Build(ObjBatch batch)
    {
        var numbers = new List<float>();
        var indices = new List<uint>();
        var order = new List<int>();
        var known = new Dictionary<(int Position, int Coordinate, Vector3 Normal), uint>();
        var format = _file.Colors.Count > 0 ? _colored : _format;
        foreach (var face in batch.Faces)
        {
            var corners = CornersOf(face);
            order.Clear();
            var flat = Order(batch.Primitive, face, order);
            foreach (var place in order)
            {
                var corner = corners[place];
                var normal = GivenNormal(corner)
                    ?? (face.Smoothing == 0
                        ? null
                        : Unit(_smoothNormals.GetValueOrDefault((corner.Position, face.Smoothing)))) ?? flat;
                ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    known, (corner.Position, corner.Coordinate, normal), out var exists);
                if (!exists)
                {
                    index = (uint)known.Count - 1;
                    _import.Spend(format.Fields[^1].End, "its vertices");
                    AddVertex(numbers, corner, normal);
                }

                indices.Add(index);
            }
        }

        var vertices = new VertexBuffer(
            Core.Data.DataContainer.Copy<float>(CollectionsMarshal.AsSpan(numbers)), format.Fields[^1].End, format);
        return _import.Own(
            new Shape(
                vertices,
                IndexBuffer.Compact(CollectionsMarshal.AsSpan(indices), BufferUsage.Static),
                batch.Primitive)
            { OwnsBuffers = true },
            batch.Group);
    }

    private static Vector3? Unit(Vector3 vector) =>
        Vector3.Normalize(vector) is var unit && unit.LengthSquared() is > 0.5f and < 2 ? unit : null;

    private ReadOnlySpan<ObjCorner> CornersOf(ObjFace face) =>
        CollectionsMarshal.AsSpan(_file.Corners).Slice(face.FirstCorner, face.CornerCount);

    private Vector3? GivenNormal(ObjCorner corner) =>
        (uint)corner.Normal < _file.Normals.Count &&
            _file.Normals[corner.Normal] is var normal &&
            normal.LengthSquared() is > 0.5f and < 2
            ? normal
            : null;

    /// <summary>Lists a face's corners as they are drawn, and returns its normal.</summary>
    private Vector3 Order(Primitive primitive, ObjFace face, List<int> order)
    {
        if (primitive == Primitive.Triangles)
        {
            var polygon = PolygonOf(face);
            _triangulator.Cut(polygon, order, face.Line);
            return Unit(Triangulator.AreaOf(polygon)) ?? Vector3.UnitY;
        }

        for (var i = 0; i < face.CornerCount; i++)
        {
            if (primitive == Primitive.Points)
            {
                order.Add(i);
            }
            else if (i > 0)
            {
                order.Add(i - 1);
                order.Add(i);
            }
        }

        return Vector3.UnitY;
    }

    private void AddVertex(List<float> numbers, ObjCorner corner, Vector3 normal)
    {
        var position = _file.Positions[corner.Position];
        var at = (uint)corner.Coordinate < _file.Coordinates.Count ? _file.Coordinates[corner.Coordinate] : default;
        numbers.AddRange(position.X, position.Y, position.Z, normal.X, normal.Y, normal.Z, at.X, at.Y);
        if (_file.Colors.Count > 0)
        {
            var color = corner.Position < _file.Colors.Count ? _file.Colors[corner.Position] : Vector3.One;
            numbers.AddRange(color.X, color.Y, color.Z);
        }
    }

    private ReadOnlySpan<Vector3> PolygonOf(ObjFace face)
    {
        _polygon.Clear();
        foreach (var corner in CornersOf(face))
        {
            _polygon.Add(_file.Positions[corner.Position]);
        }

        return CollectionsMarshal.AsSpan(_polygon);
    }

    // Each face counts by its angle at the corner, so that how a surface was cut up does not show.
    private void AddToSmoothNormals(ObjFace face)
    {
        var corners = CornersOf(face);
        for (var (i, normal) = (0, (Vector3?)null); i < corners.Length; i++)
        {
            if (GivenNormal(corners[i]) is null)
            {
                normal ??= Unit(Triangulator.AreaOf(PolygonOf(face))) ?? default;
                Vector3 back = _polygon[(i + corners.Length - 1) % corners.Length] - _polygon[i];
                Vector3 on = _polygon[(i + 1) % corners.Length] - _polygon[i];
                var angle = MathF.Atan2(Vector3.Cross(back, on).Length(), Vector3.Dot(back, on));
                CollectionsMarshal.GetValueRefOrAddDefault(
                    _smoothNormals, (corners[i].Position, face.Smoothing), out _) += normal.Value * angle;
            }
        }
    }

    // Only now, because some files give faces before their vertices. Others write 1/1/1 with no coordinates or normals
    // at all.
    private void Check(ObjFace face)
    {
        foreach (var (position, coordinate, normal) in CornersOf(face))
        {
            RequireExists("v", position, _file.Positions.Count);

            // A file with none of these may still number them, and a corner may have none.
            if (_file.Coordinates.Count > 0 && coordinate >= 0)
            {
                RequireExists("vt", coordinate, _file.Coordinates.Count);
            }

            if (_file.Normals.Count > 0 && normal >= 0)
            {
                RequireExists("vn", normal, _file.Normals.Count);
            }
        }

        void RequireExists(string kind, int index, int count)
        {
            if ((uint)index >= count)
            {
                throw ObjFile.Fault(
                    face.Line, $"there is no '{kind}' number {index + 1}: the file has {count}, counted from 1");
            }
        }
    }
}
