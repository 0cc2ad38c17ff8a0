using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Engine.Core.Maths;

namespace Engine.Text.Fonts.Bitmaps;

/// <summary>Reads BMFont's text and XML forms, which have the same tags and attributes.</summary>
internal sealed partial class BmFontText
{
    private const float LargestNumber = 1 << 24;

    private readonly BmFontFile _font = new();
    private readonly Dictionary<string, string> _attributes = new(StringComparer.OrdinalIgnoreCase);
    private int _line;
    private int _declaredCharacters;
    private int _listedCharacters;

    public static bool Recognizes(ReadOnlySpan<byte> file)
    {
        // Without the zeros, UTF-16 reads as ASCII does.
        var start = Encoding.Latin1.GetString(file[..Math.Min(file.Length, 1024)])
            .Replace("\0", "", StringComparison.Ordinal);
        return Opening().IsMatch(start);
    }

    public static BmFontFile Read(string text)
    {
        var reader = new BmFontText();
        if (text.AsSpan().TrimStart().StartsWith('<'))
        {
            reader.ReadXml(text.TrimStart());
        }
        else
        {
            reader.ReadLines(text);
        }

        // Exporters' counts are often out by one, for the space or the missing sign.
        return reader._listedCharacters >= reader._declaredCharacters - 1
            ? reader._font
            : throw new InvalidDataException(
                $"it is truncated: it lists {reader._listedCharacters} of its {reader._declaredCharacters} " +
                "characters.");
    }

    [GeneratedRegex(@"^[\xEF\xBB\xBF\xFE\xFF]*\s*((info|common)\s+\w+=|(<[?!][^>]*>\s*)*<font\b)")]
    private static partial Regex Opening();

    [GeneratedRegex("""(?<!\S)(\w+)=(?:"([^"]*)"|(\S*))""")]
    private static partial Regex Attribute();

    private void ReadLines(string text)
    {
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            _line++;
            foreach (Match match in Attribute().Matches(line))
            {
                _attributes.TryAdd(match.Groups[1].Value, match.Groups[2].Value + match.Groups[3].Value);
            }

            ReadTag(line.Split([' ', '\t'], 2)[0]);
        }
    }

    private void ReadXml(string text)
    {
        try
        {
            using var xml = XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore });
            while (xml.Read())
            {
                if (xml.NodeType == XmlNodeType.Element)
                {
                    var tag = xml.Name;
                    _line = ((IXmlLineInfo)xml).LineNumber;
                    while (xml.MoveToNextAttribute())
                    {
                        _attributes[xml.Name] = xml.Value;
                    }

                    ReadTag(tag);
                }
            }
        }
        catch (XmlException error)
        {
            throw new InvalidDataException($"it is not valid XML: {error.Message}", error);
        }
    }

    private void ReadTag(string tag)
    {
        switch (tag)
        {
            case "info":
                _font.Family = _attributes.GetValueOrDefault("face", "");
                _font.Size = Number("size", 0);
                break;
            case "common":
                _font.LineHeight = Number("lineHeight");
                _font.Base = Number("base", _font.LineHeight);
                _font.IsPacked = Integer("packed", 0) != 0;
                break;
            case "page":
                _font.Pages[Integer("id", 0)] = _attributes.GetValueOrDefault("file") ?? throw Lacks("file");
                break;
            case "chars":
                _declaredCharacters = Integer("count", 0);
                break;
            case "char":
                var area = new PixelRect(Integer("x"), Integer("y"), Integer("width"), Integer("height"));
                var offset = new Vector2(Number("xoffset", 0), Number("yoffset", 0));
                _font.Characters[Integer("id")] = new(
                    area, offset, Number("xadvance"), Integer("page", 0), Integer("chnl", 15));
                _listedCharacters++;
                break;
            case "kerning":
                _font.Kerning[(Integer("first"), Integer("second"))] = Number("amount");
                break;
            case "distanceField":
                throw new InvalidDataException(
                    "a BMFont of distance fields is not supported. Load the font that it was made from: " +
                    "the engine makes its own fields.");
        }

        _attributes.Clear();
    }

    private int Integer(string name, int? otherwise = null) => (int)Number(name, otherwise);

    private float Number(string name, float? otherwise = null)
    {
        if (!_attributes.TryGetValue(name, out var text))
        {
            return otherwise ?? throw Lacks(name);
        }

        return float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) <= LargestNumber
            ? value
            : throw FontReader.Damaged($"on line {_line}, {name} is not a number within ±{LargestNumber}");
    }

    private InvalidDataException Lacks(string name) => FontReader.Damaged($"line {_line} has no {name}");
}
