using System.Text;
using System.Text.Json;

namespace Engine.Tiles.Files;

internal sealed class JsonNodes(byte[] utf8, string file, MapFiles files)
{
    private readonly Dictionary<string, string> _names = [];
    private int _line = 1;
    private int _countedBytes;

    public Node Parse()
    {
        var reader = new Utf8JsonReader(utf8, new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = MapFiles.MaxDepth + 1,
        });
        try
        {
            reader.Read();
            var root = ReadValue(ref reader, "file", isCellList: false);
            reader.Read();
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = (error as JsonException)?.LineNumber + 1 ?? _line;
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new InvalidDataException($"{file}, line {line}: it is not valid JSON: {cause}", error);
        }
    }

    private static void ReadNumbers(ref Utf8JsonReader reader, Node list)
    {
        var numbers = new List<uint>();
        for (; reader.TokenType != JsonTokenType.EndArray; reader.Read())
        {
            if (reader.TokenType != JsonTokenType.Number || !reader.TryGetUInt32(out var number))
            {
                var text = Encoding.UTF8.GetString(reader.ValueSpan);
                number = uint.TryParse(text, out var quoted)
                    ? quoted
                    : WholeNumber(ref reader, list, numbers.Count, text);
            }

            numbers.Add(number);
        }

        list.Numbers = [.. numbers];
    }

    // Some tools write every number with a fraction.
    private static uint WholeNumber(ref Utf8JsonReader reader, Node list, int index, string text) =>
        reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out var real) && real == (uint)real
            ? (uint)real
            : throw list.Fault(
                $"item {index} of '{list.Name}' is {Node.Quote(text)}, and must be a whole number, not negative.");

    private Node ReadValue(ref Utf8JsonReader reader, string name, bool isCellList)
    {
        var start = (int)reader.TokenStartIndex;
        _line += utf8.AsSpan(_countedBytes..start).Count((byte)'\n');
        _countedBytes = start;
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return ReadObject(ref reader, new(file, _line, name, NodeKind.Object));
            case JsonTokenType.StartArray:
                return ReadList(ref reader, new(file, _line, name, NodeKind.List), isCellList);
            case JsonTokenType.String:
                return new(file, _line, name, NodeKind.Text, reader.GetString()!);
            case JsonTokenType.Number:
                return new(file, _line, name, NodeKind.Number, Encoding.UTF8.GetString(reader.ValueSpan));
            case JsonTokenType.Null:
                return new(file, _line, name, NodeKind.Null);
            default:
                return new(file, _line, name, NodeKind.Boolean, reader.GetBoolean() ? "true" : "false");
        }
    }

    private Node ReadObject(ref Utf8JsonReader reader, Node node)
    {
        files.CountElement(node, reader.CurrentDepth);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            // A large file repeats a few names, which can share their memory.
            var key = reader.GetString()!;
            key = _names.TryAdd(key, key) ? key : _names[key];
            reader.Read();
            node.Add(
                ReadValue(ref reader, key, isCellList: key == "intGridCsv" || (key == "data" && node.Name != "value")));
        }

        return node;
    }

    private Node ReadList(ref Utf8JsonReader reader, Node list, bool isCellList)
    {
        reader.Read();
        if (isCellList && reader.TokenType != JsonTokenType.StartObject)
        {
            ReadNumbers(ref reader, list);
            return list;
        }

        for (; reader.TokenType != JsonTokenType.EndArray; reader.Read())
        {
            // Pairs and the like are part of their element; longer lists count for themselves.
            var isFurtherItem = list.Children.Count >= 4 && reader.TokenType != JsonTokenType.StartObject;
            if (isFurtherItem || reader.TokenType == JsonTokenType.StartArray)
            {
                files.CountElement(list, reader.CurrentDepth);
            }

            list.Add(ReadValue(ref reader, "", isCellList: false));
        }

        return list;
    }
}
