namespace Engine.Graphics.Models.Obj;

/// <summary>A texture statement: the file that has it, the path that it gives, and its options.</summary>
internal sealed record MtlMap(string From, string Path, Matrix3x2 Transform, bool Clamps, float Strength);

/// <summary>One material's statements, by keyword in lower case.</summary>
internal sealed class MtlEntry
{
    public Dictionary<string, Vector3> Values { get; } = [];

    public Dictionary<string, MtlMap> Maps { get; } = [];

    public float? Number(string keyword) => Values.TryGetValue(keyword, out var value) ? value.X : null;
}

/// <summary>
/// Reads MTL text. A statement that makes no sense is a warning, because the model can be drawn without it.
/// </summary>
internal static class MtlFile
{
    public static void Read(ModelImport import, string name, string text, Dictionary<string, MtlEntry> entries)
    {
        var lines = new ObjLines(text);
        var entry = new MtlEntry();
        Span<float> numbers = stackalloc float[3];
        while (lines.NextStatement(out var word))
        {
            switch (word.ToString().ToLowerInvariant())
            {
                case "newmtl":
                    entries[lines.Rest.ToString()] = entry = new();
                    break;
                case ("kd" or "ks" or "ke" or "ns" or "d" or "tr" or "pr" or "pm") and var keyword:
                    var count = lines.Numbers(numbers);
                    var value = count == 3 ? new Vector3(numbers) : new(numbers[0]);
                    if (count > 0 && float.IsFinite(value.LengthSquared()))
                    {
                        entry.Values[keyword] = Vector3.Clamp(value, default, new(1e6f));
                    }
                    else
                    {
                        import.Warn(
                            $"{ModelImport.Quote(name)}, line {lines.LineNumber}: " +
                            $"'{word}' is ignored, because it needs plain numbers.");
                    }

                    break;
                case ("map_kd" or "map_ke" or "map_d" or "map_pr" or "map_pm" or "map_bump" or "bump" or "norm") and
                    var keyword when MapOf(ref lines, name) is { Path.Length: > 0 } map:
                    entry.Maps[keyword == "map_bump" ? "bump" : keyword] = map;
                    break;
            }
        }
    }

    /// <summary>The path is all that follows the options, spaces included.</summary>
    private static MtlMap MapOf(ref ObjLines lines, string from)
    {
        Span<float> scale = [1, 1, 1], offset = [0, 0, 0], strength = [1], ignored = [0, 0, 0];
        for (var clamps = false; ;)
        {
            var path = lines.Rest;
            switch (lines.NextWord())
            {
                case "-s":
                    lines.Numbers(scale);
                    break;
                case "-o":
                    lines.Numbers(offset);
                    break;
                case "-bm":
                    lines.Numbers(strength);
                    break;
                case "-t" or "-mm" or "-boost" or "-texres":
                    lines.Numbers(ignored);
                    break;
                case "-clamp":
                    clamps = lines.NextWord() is "on";
                    break;
                case "-blendu" or "-blendv" or "-cc" or "-imfchan" or "-type" or "-colorspace":
                    lines.NextWord();
                    break;
                default:
                    // OBJ's coordinates start at the bottom, and the engine's at the top.
                    var transform = new Matrix3x2(scale[0], 0, 0, scale[1], offset[0], 1 - scale[1] - offset[1]);
                    var isSound = float.IsFinite(scale[0] + scale[1] + offset[0] + offset[1] + strength[0]);
                    return new(
                        from,
                        path.Trim('"').ToString(),
                        isSound ? transform : Matrix3x2.Identity,
                        clamps,
                        isSound ? strength[0] : 1);
            }
        }
    }
}
