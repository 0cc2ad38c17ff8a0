using System.Text.Json.Nodes;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Reads the parts of a file's JSON. Whatever is absent, its owner included, gives its default.</summary>
internal static class GltfJson
{
    public static IEnumerable<JsonObject> Objects(this JsonNode? owner, string name) =>
        owner?[name]?.AsArray().Select(item => item!.AsObject()) ?? [];

    public static JsonNode? Extension(this JsonNode? owner, string name) => owner?["extensions"]?[name];

    /// <summary>The item of a list that an index elsewhere in the file refers to.</summary>
    public static JsonNode Item(this JsonNode? owner, string list, int index)
    {
        var items = owner?[list]?.AsArray() ?? [];
        return (uint)index < items.Count
            ? items[index]!
            : throw new InvalidDataException($"it refers to item {index} of its {list}, and has {items.Count}.");
    }

    public static float Number(this JsonNode? owner, string name, float absent) => Finite(owner?[name]) ?? absent;

    public static float Fraction(this JsonNode? owner, string name, float absent) =>
        Math.Clamp(owner.Number(name, absent), 0, 1);

    public static float Amount(this JsonNode? owner, string name, float absent) =>
        MathF.Max(0, owner.Number(name, absent));

    /// <summary>Up to four numbers; those that it lacks come from <paramref name="absent"/>.</summary>
    public static Vector4 Vector(this JsonNode? owner, string name, Vector4 absent)
    {
        var vector = absent;
        foreach (var (i, number) in owner?[name]?.AsArray().Take(4).Index() ?? [])
        {
            vector[i] = Finite(number) ?? absent[i];
        }

        return vector;
    }

    /// <summary>A colour in linear light.</summary>
    public static Vector3 Light(this JsonNode? owner, string name, float absent) =>
        Vector3.Max(owner.Vector(name, new(absent)).AsVector3(), Vector3.Zero);

    private static float? Finite(JsonNode? node)
    {
        var number = (double?)node;
        return number is null ? null : (float)Math.Clamp(number.Value, -1e30, 1e30);
    }
}
