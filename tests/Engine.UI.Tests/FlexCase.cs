using System.Globalization;
using System.Xml.Linq;

namespace Engine.UI.Tests;

/// <summary>A layout case in Taffy's XML: a tree of styles, and the boxes that a browser gave them.</summary>
internal sealed class FlexCase(XElement test)
{
    // The cases' font has square glyphs of this size, and their text may break at zero-width spaces.
    private const float Em = 10;

    private readonly bool _rounds = (string)test.Attribute("use-rounding") != "false";

    /// <summary>The attributes, with their values, that <see cref="FlexStyle"/> cannot express.</summary>
    public SortedSet<string> LeftOut { get; } = [];

    /// <summary>Lays the case out, and lists the boxes that differ.</summary>
    public List<string> Run()
    {
        var input = test.Element("input").Elements().Single();
        var root = Build(input);
        root.Arrange(new(Maybe.Unknown, Maybe.Unknown, new(Maybe.MaxContent), UsesOwnSize: true));
        List<string> differences = [];
        Compare(root, input, test.Element("expectations").Elements().Single(), Vector2.Zero, "root", differences);
        return differences;
    }

    private static bool IsShown(XElement element) => (string)element.Attribute("display") != "none";

    private static float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);

    private static Length ToLength(string text) => text switch
    {
        "auto" => Length.Auto,
        [.. var share, '%'] => Length.Percent(Number(share)),
        _ => Number(text.Replace("px", "")),
    };

    private static T ToEnum<T>(string text)
        where T : struct, Enum =>
        Enum.TryParse<T>(text.Replace("-", ""), ignoreCase: true, out var value) ? value : throw new FormatException();

    private static Edges WithSide(Edges edges, string name, string value) => name.Split('-')[^1] switch
    {
        "left" => edges with { Left = ToLength(value) },
        "top" => edges with { Top = ToLength(value) },
        "right" => edges with { Right = ToLength(value) },
        _ => edges with { Bottom = ToLength(value) },
    };

    private static void Apply(FlexStyle style, string name, string value)
    {
        switch (name.Split('-')[0])
        {
            case "margin":
                style.Margin = WithSide(style.Margin, name, value);
                return;
            case "padding":
                style.Padding = WithSide(style.Padding, name, value);
                return;
            case "border":
                style.Border = WithSide(style.Border, name, value);
                return;
            case "left" or "top" or "right" or "bottom":
                style.Inset = WithSide(style.Inset, name, value);
                return;
        }

        object _ = (name, value) switch
        {
            ("direction", "ltr") or ("display", "flex" or "none") => style,

            // A scroll bar of the engine's takes no room, so its width matters only where one shows.
            ("scrollbar-width", _) => style,
            ("overflow-x" or "overflow-y", "hidden") => style.Clips = true,
            ("position", _) => style.IsAbsolute = value == "absolute",
            ("flex-direction", _) => style.Direction = ToEnum<FlexDirection>(value),
            ("flex-wrap", _) => style.Wrap = ToEnum<FlexWrap>(value.Replace("wrap-", "")),
            ("justify-content", _) => style.Justify = ToEnum<Align>(value),
            ("align-items", _) => style.AlignItems = ToEnum<Align>(value),
            ("align-content", _) => style.AlignContent = ToEnum<Align>(value),
            ("align-self", _) => style.AlignSelf = ToEnum<Align>(value.Replace("unsafe ", "")),
            ("flex-grow", _) => style.Grow = Number(value),
            ("flex-shrink", _) => style.Shrink = Number(value),
            ("flex-basis", _) => style.Basis = ToLength(value),
            ("width", _) => style.Width = ToLength(value),
            ("height", _) => style.Height = ToLength(value),
            ("min-width", _) => style.MinWidth = ToLength(value),
            ("min-height", _) => style.MinHeight = ToLength(value),
            ("max-width", _) => style.MaxWidth = ToLength(value),
            ("max-height", _) => style.MaxHeight = ToLength(value),
            ("column-gap", _) => style.ColumnGap = ToLength(value),
            ("row-gap", _) => style.RowGap = ToLength(value),
            ("aspect-ratio", _) => style.AspectRatio = Number(value),
            _ => throw new FormatException(),
        };
    }

    private static Answer MeasureText(string text, float room)
    {
        var words = text.Split('\u200B', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Length * Em).ToList();
        if (words.Count == 0)
        {
            return new(Vector2.Zero);
        }

        var width = Math.Clamp(room, words.Max(), words.Sum());
        var lines = 1;
        var used = 0f;
        foreach (var word in words)
        {
            lines += used + word > width ? 1 : 0;
            used = used + word > width ? word : used + word;
        }

        return new(new(width, lines * Em));
    }

    private FlexNode Build(XElement element)
    {
        var node = new FlexNode { Style = { Direction = FlexDirection.Row } };
        foreach (var attribute in element.Attributes())
        {
            try
            {
                Apply(node.Style, attribute.Name.LocalName, attribute.Value);
            }
            catch (FormatException)
            {
                LeftOut.Add($"{attribute.Name}: {attribute.Value}");
            }
        }

        node.Content = element.Name == "text" ? (_, room) => MeasureText(element.Value.Trim(), room) : null;
        node.Children.AddRange(element.Elements().Where(IsShown).Select(Build));
        return node;
    }

    private void Compare(
        FlexNode node, XElement input, XElement expected, Vector2 origin, string path, List<string> log)
    {
        var corner = origin + node.Position;
        var position = Round(node.Position);
        var size = Round(corner + node.Size) - Round(corner);
        float[] found = [position.X, position.Y, size.X, size.Y];
        var wanted = Array.ConvertAll(["x", "y", "width", "height"], name => (float)expected.Attribute(name));
        if (IsShown(input) && found.Zip(wanted).Any(pair => !(Math.Abs(pair.First - pair.Second) < 0.1f)))
        {
            log.Add($"{path} is {string.Join(' ', found)}, not {string.Join(' ', wanted)}");
        }

        var children = input.Elements().Zip(expected.Elements()).Where(pair => IsShown(pair.First)).ToList();
        for (var i = 0; i < children.Count; i++)
        {
            Compare(node.Children[i], children[i].First, children[i].Second, corner, $"{path}/{i}", log);
        }
    }

    private Vector2 Round(Vector2 point) => _rounds ? Vector2.Round(point, MidpointRounding.AwayFromZero) : point;
}
