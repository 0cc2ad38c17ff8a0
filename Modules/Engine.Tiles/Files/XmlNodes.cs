using System.Text;
using System.Xml;

namespace Engine.Tiles.Files;

internal static class XmlNodes
{
    // Old maps name a DTD. It is skipped, so nothing is fetched and no entity is ever defined or expanded.
    private static readonly XmlReaderSettings _settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    public static Node Parse(string text, string file, MapFiles files)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), _settings);
            reader.MoveToContent();
            var root = ReadElement(reader, file, files);
            while (reader.Read())
            {
                // Reading on finds whatever wrongly follows the root.
            }

            return root;
        }
        catch (XmlException error)
        {
            throw new InvalidDataException($"{file} is not valid XML: {error.Message}", error);
        }
    }

    private static Node ReadElement(XmlReader reader, string file, MapFiles files)
    {
        var line = ((IXmlLineInfo)reader).LineNumber;
        var node = new Node(file, line, reader.LocalName, NodeKind.Object);
        var isEmpty = reader.IsEmptyElement;
        files.CountElement(node, reader.Depth);
        while (reader.MoveToNextAttribute())
        {
            node.Add(new(file, line, reader.LocalName, NodeKind.Text, reader.Value));
        }

        var text = new StringBuilder();
        List<uint>? cells = null;
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                text.Append(reader.Value);
            }
            else if (node.Name is "data" or "chunk" && reader is { LocalName: "tile", IsEmptyElement: true })
            {
                // A layer may have an element for each cell, which would be too many nodes.
                var gid = reader.GetAttribute("gid") ?? "0";
                (cells ??= []).Add(new Node(file, line, "gid", NodeKind.Text, gid).AsUInt());
            }
            else
            {
                var child = ReadElement(reader, file, files);
                if (node.Name is "data" or "chunk" && child.Name == "tile")
                {
                    (cells ??= []).Add(child.Find("gid")?.AsUInt() ?? 0);
                }
                else
                {
                    node.Add(child);
                }
            }
        }

        node.Value = text.ToString();
        node.Numbers = cells?.ToArray();
        return node;
    }
}
