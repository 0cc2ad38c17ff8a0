using System.Globalization;
using Engine.Graphics.Materials;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models.Obj;

/// <summary>A corner's numbers among the file's positions, coordinates and normals, from 0; -1 for none.</summary>
internal readonly record struct ObjCorner(int Position, int Coordinate, int Normal);

/// <summary>A polygon, a line through several corners, or points. A smoothing group of 0 is flat.</summary>
internal readonly record struct ObjFace(int FirstCorner, int CornerCount, int Smoothing, int Line);

/// <summary>The faces of one group that are drawn alike.</summary>
internal sealed record ObjBatch(string Group, string Material, Primitive Primitive, List<ObjFace> Faces);

/// <summary>What an OBJ file says.</summary>
internal sealed class ObjFile
{
    // Squares of distances must stay finite.
    private const float MaxCoordinate = 1e15f;

    private readonly Dictionary<(string Group, string Material, Primitive Primitive), ObjBatch> _batches = [];
    private readonly ModelImport _import;
    private ObjBatch? _current;
    private string _group = "";
    private string _material = "";
    private int _smoothing;

    public ObjFile(ModelImport import, string text)
    {
        _import = import;
        var lines = new ObjLines(text);
        for (var statements = 0; lines.NextStatement(out var keyword); statements++)
        {
            Read(keyword, ref lines);
            if (statements % 4096 == 0)
            {
                import.Report(0.5f - (0.5f * lines.CharactersLeft / text.Length));
            }
        }

        // A scan may be positions alone.
        if (Batches.Count == 0 && Positions.Count > 0)
        {
            Corners.AddRange(Enumerable.Range(0, Positions.Count).Select(position => new ObjCorner(position, -1, -1)));
            BatchFor(Primitive.Points).Faces.Add(new(0, Corners.Count, 0, 0));
        }
    }

    public List<Vector3> Positions { get; } = [];

    /// <summary>In linear light, by position. It ends at the last position that has one.</summary>
    public List<Vector3> Colors { get; } = [];

    public List<Vector2> Coordinates { get; } = [];

    public List<Vector3> Normals { get; } = [];

    public List<ObjCorner> Corners { get; } = [];

    public List<ObjBatch> Batches { get; } = [];

    public List<string> Libraries { get; } = [];

    public static InvalidDataException Fault(int line, string problem) => new($"line {line}: {problem}.");

    private static int IndexOf(ReadOnlySpan<char> number, int count, int line)
    {
        if (!int.TryParse(number, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var index))
        {
            throw Fault(line, $"{ModelImport.Quote(number)} is not an index");
        }

        if (index < -count)
        {
            throw Fault(line, $"index {index} reaches back past the {count} values before it");
        }

        return index >= 0 ? index - 1 : count + index;
    }

    private void Read(scoped ReadOnlySpan<char> keyword, ref ObjLines lines)
    {
        Span<float> numbers = stackalloc float[6];
        numbers.Clear();
        switch (keyword)
        {
            case "v":
                AddPosition(numbers[..lines.Numbers(numbers)], lines.LineNumber);
                break;
            case "vt":
                if (lines.Numbers(numbers) == 0)
                {
                    throw Fault(lines.LineNumber, "'vt' needs a number");
                }

                Coordinates.Add(float.IsFinite(numbers[0] + numbers[1]) ? new(numbers[0], 1 - numbers[1]) : default);
                break;
            case "vn":
                Normals.Add(
                    lines.Numbers(numbers) >= 3
                        ? Vector3.Normalize(new(numbers))
                        : throw Fault(lines.LineNumber, "'vn' needs three numbers"));
                break;
            case "f" or "fo" or "l" or "p":
                var primitive = keyword[0] switch
                {
                    'f' => Primitive.Triangles,
                    'l' => Primitive.Lines,
                    _ => Primitive.Points,
                };
                AddFace(primitive, ref lines);
                break;
            case "o" or "g":
                _group = lines.Rest.ToString();
                _current = null;
                break;
            case "usemtl":
                _material = lines.Rest.ToString();
                _current = null;
                break;
            case "mtllib":
                Libraries.Add(lines.Rest.ToString());
                break;
            case "s":
                var word = lines.NextWord();
                if (!int.TryParse(word, CultureInfo.InvariantCulture, out var group))
                {
                    group = word is "on" ? 1 : 0;
                }

                _smoothing = group;
                break;
            case "curv" or "curv2" or "surf":
                _import.Warn("free-form curves and surfaces are left out. Export them as polygons.");
                break;
        }
    }

    private void AddPosition(ReadOnlySpan<float> numbers, int line)
    {
        if (numbers.Length < 3 || !Vector3.LessThanAll(Vector3.Abs(new(numbers)), new(MaxCoordinate)))
        {
            throw Fault(
                line,
                $"'v' needs three numbers, each under {MaxCoordinate.ToString("0e0", CultureInfo.InvariantCulture)}");
        }

        if (numbers.Length == 6 && new Vector3(numbers[3..]) is var color && float.IsFinite(color.LengthSquared()))
        {
            Colors.AddRange(Enumerable.Repeat(Vector3.One, Positions.Count - Colors.Count));

            // Scanners write 0..255.
            color /= Vector3.GreaterThanAny(color, new(1.5f)) ? 255 : 1;
            Colors.Add(Srgb.ToLinear(new(color.X, color.Y, color.Z)));
        }

        Positions.Add(new(numbers));
    }

    private void AddFace(Primitive primitive, ref ObjLines lines)
    {
        var first = Corners.Count;
        var line = lines.LineNumber;
        Span<Range> fields = stackalloc Range[3];
        for (var word = lines.NextWord(); !word.IsEmpty; word = lines.NextWord())
        {
            fields.Clear();
            word.Split(fields, '/');
            Corners.Add(new(
                IndexOf(word[fields[0]], Positions.Count, line),
                word[fields[1]].IsEmpty ? -1 : IndexOf(word[fields[1]], Coordinates.Count, line),
                word[fields[2]].IsEmpty ? -1 : IndexOf(word[fields[2]], Normals.Count, line)));
        }

        _import.Spend(16 + (12L * (Corners.Count - first)), "its faces");
        if (Corners.Count - first >= primitive switch { Primitive.Triangles => 3, Primitive.Lines => 2, _ => 1 })
        {
            BatchFor(primitive).Faces.Add(new(first, Corners.Count - first, _smoothing, line));
        }
        else
        {
            _import.Warn($"line {line}: a face with too few corners is left out.");
        }
    }

    private ObjBatch BatchFor(Primitive primitive)
    {
        if (_current?.Primitive != primitive && !_batches.TryGetValue((_group, _material, primitive), out _current))
        {
            Batches.Add(_batches[(_group, _material, primitive)] = _current = new(_group, _material, primitive, []));
            _import.RequireEntities(Batches.Count);
        }

        return _current;
    }
}
