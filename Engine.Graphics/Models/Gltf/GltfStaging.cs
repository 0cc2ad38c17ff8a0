using System.Text.Json.Nodes;
using Engine.Core.Maths;
using Engine.Graphics.Materials;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Reads the lights and cameras of nodes.</summary>
internal static class GltfStaging
{
    public static ModelLight? LightOf(JsonNode node, JsonObject file, ModelImport import)
    {
        if ((int?)node.Extension(GltfExtensions.Lights)?["light"] is not { } number)
        {
            return null;
        }

        var light = file.Extension(GltfExtensions.Lights).Item("lights", number);
        var type = (string?)light["type"] ?? "";
        LightKind? kind = type switch
        {
            "directional" => LightKind.Directional,
            "point" => LightKind.Point,
            "spot" => LightKind.Spot,
            _ => null,
        };
        if (kind is null)
        {
            import.Warn($"light {number} is of the unknown type {ModelImport.Quote(type)}, and is left out.");
            return null;
        }

        var outer = MathF.Min(light["spot"].Amount("outerConeAngle", MathF.PI / 4), MathF.PI / 2);
        var inner = MathF.Min(light["spot"].Amount("innerConeAngle", 0), outer);

        // The engine's unit makes a white matte surface white, which takes pi lux.
        return new(kind.Value, Srgb.FromLinear(light.Light("color", 1)), light.Amount("intensity", 1) / MathF.PI)
        {
            Range = light.Amount("range", 0),
            InnerAngle = Angle.Radians(inner),
            OuterAngle = Angle.Radians(outer),
        };
    }

    public static ModelCamera? CameraOf(JsonNode node, JsonObject file, ModelImport import)
    {
        if ((int?)node["camera"] is not { } number)
        {
            return null;
        }

        var given = file.Item("cameras", number);
        var isOrthographic = (string?)given["type"] == "orthographic";
        var lens = given[isOrthographic ? "orthographic" : "perspective"];
        var camera = new ModelCamera(
            (string?)given["name"] ?? $"camera {number}",
            isOrthographic,
            isOrthographic ? 2 * MathF.Abs(lens.Number("ymag", 0)) : lens.Number("yfov", 0),
            lens.Number("znear", 0),
            lens.Number("zfar", float.PositiveInfinity));
        try
        {
            camera.Create();
            return camera;
        }
        catch (ArgumentException error)
        {
            import.Warn($"camera {number} is left out. {error.Message}");
            return null;
        }
    }
}
