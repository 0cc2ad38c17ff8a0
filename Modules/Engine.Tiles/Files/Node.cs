using System.Globalization;
using Engine.Core.Maths;

namespace Engine.Tiles.Files;

/// <summary>What a node's value was written as. In XML, all are text.</summary>
internal enum NodeKind
{
    Object,
    List,
    Text,
    Number,
    Boolean,
    Null,
}

/// <summary>
/// An XML element or attribute, or a JSON value: one tree for both, so that a format that comes in both has one reader.
/// Its getters report a missing or malformed value with its file and line.
/// </summary>
internal sealed class Node(string file, int line, string name, NodeKind kind, string value = "")
{
    private List<Node>? _children;

    /// <summary>The name of its file in the asset source.</summary>
    public string File => file;

    public string Name => name;

    public NodeKind Kind => kind;

    /// <summary>A scalar's spelling, or the text inside an XML element.</summary>
    public string Value { get; set; } = value;

    /// <summary>A JSON list of whole numbers, which is too long to have a node for each.</summary>
    public uint[]? Numbers { get; set; }

    /// <summary>An element's attributes and elements, an object's members, or a list's items.</summary>
    public IReadOnlyList<Node> Children => _children ?? (IReadOnlyList<Node>)[];

    /// <summary>The number of objects and elements in it.</summary>
    public int Weight => (Kind == NodeKind.Object ? 1 : 0) + Children.Sum(child => child.Weight);

    public static string Quote(string text) => text.Length > 80 ? $"'{text[..80]}…'" : $"'{text}'";

    public void Add(Node child) => (_children ??= []).Add(child);

    /// <summary>A node for a part of this one's value.</summary>
    public Node WithValue(string part) => new(file, line, name, NodeKind.Text, part);

    /// <summary>The first child of this name that is not null.</summary>
    public Node? Find(string key)
    {
        for (var i = 0; i < Children.Count; i++)
        {
            if (_children![i].Name == key && _children[i].Kind != NodeKind.Null)
            {
                return _children[i];
            }
        }

        return null;
    }

    public bool Has(string key) => Find(key) is not null;

    public Node Get(string key) => Find(key) ?? throw Fault($"{(Name == "" ? "an item" : Quote(Name))} lacks '{key}'.");

    /// <summary>The items of a JSON list; none if it is missing.</summary>
    public IReadOnlyList<Node> Items(string key) => Find(key) switch
    {
        null => [],
        { Kind: NodeKind.List, Numbers: null } list => list.Children,
        var other => throw other.Fault($"'{key}' must be a list of objects."),
    };

    /// <summary>The items of a JSON list, or else the XML elements of a name.</summary>
    public IEnumerable<Node> Each(string list, string element) =>
        Find(list) is { Kind: NodeKind.List } ? Items(list) : Children.Where(child => child.Name == element);

    public string Text(string key, string otherwise = "") => Find(key)?.Value ?? otherwise;

    public int Int(string key) => Get(key).AsInt();

    public int Int(string key, int otherwise) => Find(key)?.AsInt() ?? otherwise;

    public float Float(string key, float otherwise = 0) => Find(key)?.AsFloat() ?? otherwise;

    public bool Bool(string key, bool otherwise = false) => Find(key)?.AsBool() ?? otherwise;

    public Vector2 Vector(string x, string y, float otherwise = 0) => new(Float(x, otherwise), Float(y, otherwise));

    /// <summary>A JSON list of two numbers.</summary>
    public Vector2 Pair(string key)
    {
        var parts = Get(key).Children;
        return parts.Count == 2
            ? new(parts[0].AsFloat(), parts[1].AsFloat())
            : throw Fault($"'{key}' must be two numbers.");
    }

    /// <summary>A JSON object with x, y, w and h.</summary>
    public PixelRect AsRect() => new(Int("x"), Int("y"), Int("w"), Int("h"));

    public double AsDouble() =>
        double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && float.IsFinite((float)number)
            ? number
            : throw Expected("a number");

    public float AsFloat() => (float)AsDouble();

    public int AsInt()
    {
        var number = AsDouble();
        return number == (int)number ? (int)number : throw Expected("a whole number within 32 bits");
    }

    public uint AsUInt()
    {
        var number = AsDouble();
        return number == (uint)number ? (uint)number : throw Expected("a whole number from 0 to 4294967295");
    }

    public bool AsBool() => Value.Trim().ToUpperInvariant() switch
    {
        "1" or "TRUE" => true,
        "0" or "FALSE" => false,
        _ => throw Expected("true or false"),
    };

    /// <summary>RRGGBB or AARRGGBB, with or without a '#'. Null if it is empty.</summary>
    public Color? AsColor()
    {
        var digits = Value.AsSpan().Trim().TrimStart('#');
        if (digits.IsEmpty)
        {
            return null;
        }

        if (digits.Length is not (6 or 8) || !uint.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var argb))
        {
            throw Expected("a colour such as #ff8000");
        }

        var alpha = digits.Length == 8 ? (byte)(argb >> 24) : byte.MaxValue;
        return Color.FromBytes((byte)(argb >> 16), (byte)(argb >> 8), (byte)argb, alpha);
    }

    /// <summary>Runs a step whose own checks may refuse this node's values, and adds where they came from.</summary>
    public T Checked<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception cause) when (cause is ArgumentException or InvalidOperationException)
        {
            throw Fault(MapFiles.WithoutParameter(cause));
        }
    }

    public InvalidDataException Expected(string what) => Fault($"{Quote(Name)} is {Quote(Value)}, and must be {what}.");

    public InvalidDataException Fault(string problem) => new($"{file}, line {line}: {problem}");
}
