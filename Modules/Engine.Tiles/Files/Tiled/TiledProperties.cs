namespace Engine.Tiles.Files.Tiled;

internal static class TiledProperties
{
    /// <summary>Adds the custom properties of a map, layer, object, tileset or tile.</summary>
    public static void Read(Node owner, MapProperties into)
    {
        if (owner.Find("properties") is not { } list)
        {
            return;
        }

        var own = new MapProperties();
        foreach (var property in list.Children)
        {
            if (property.Kind == NodeKind.Object)
            {
                own[property.Get("name").Value] = ValueOf(property);
            }
            else
            {
                // Before Tiled 1.2, JSON had a plain object of names and values.
                own[property.Name] = Untyped(property);
            }
        }

        into.Merge(own);
    }

    /// <summary>Tiled has called this "type", then "class", and now uses both.</summary>
    public static string ClassOf(Node node, string otherwise = "")
    {
        var name = node.Text("class", node.Text("type"));
        return name.Length > 0 ? name : otherwise;
    }

    private static object? ValueOf(Node property)
    {
        // A text of several lines is the element's content.
        var value = property.Find("value") ?? property;
        var isUnset = value.Value.Length == 0;
        return property.Text("type", "string") switch
        {
            "int" => isUnset ? 0 : value.AsInt(),
            "float" => isUnset ? 0f : value.AsFloat(),
            "bool" => !isUnset && value.AsBool(),
            "color" => value.AsColor(),
            "object" => isUnset || value.AsInt() == 0 ? null : new ObjectLink(value.Value.Trim()),
            "file" => MapFiles.Resolve(property.File, value.Value) ?? value.Value,
            "class" => MembersOf(property),
            "list" => property.Each("value", "item").Select(ValueOf).ToArray(),
            _ => value.Value,
        };
    }

    private static MapProperties MembersOf(Node property)
    {
        if (property.Find("value") is { Kind: NodeKind.Object } members)
        {
            return (MapProperties)Untyped(members)!;
        }

        var result = new MapProperties();
        Read(property, result);
        return result;
    }

    /// <summary>JSON does not give the types of a class's members, so each is taken as it is written.</summary>
    private static object? Untyped(Node value)
    {
        switch (value.Kind)
        {
            case NodeKind.Object:
                var members = new MapProperties();
                foreach (var member in value.Children)
                {
                    members[member.Name] = Untyped(member);
                }

                return members;
            case NodeKind.List:
                return value.Children.Select(item => item.Has("type") ? ValueOf(item) : Untyped(item)).ToArray();
            case NodeKind.Number:
                return int.TryParse(value.Value, out var whole) ? whole : (object)value.AsFloat();
            case NodeKind.Boolean:
                return value.AsBool();
            default:
                return value.Kind == NodeKind.Null ? null : value.Value;
        }
    }
}
