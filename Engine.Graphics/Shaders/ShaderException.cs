using System.Globalization;
using System.Text.RegularExpressions;
using Engine.Graphics.Devices;
using Engine.Graphics.Shaders.Glsl;

namespace Engine.Graphics.Shaders;

/// <summary>A shader is not valid. The message gives the author's file and line.</summary>
public sealed partial class ShaderException : GraphicsException
{
    /// <summary>An error with a message for the user.</summary>
    public ShaderException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>Turns a compiler's log about translated text into one about what the author wrote.</summary>
    internal static ShaderException FromLog(string label, StageDescription stage, string log)
    {
        // Mesa also warns that uniforms are never set, because translation fills them in later code.
        var logged = log.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.EndsWith("used uninitialized", StringComparison.Ordinal));
        var lines = logged.Select(line => Place().Replace(line, match =>
            int.TryParse(match.Groups["line"].ValueSpan, CultureInfo.InvariantCulture, out var number) &&
                stage.Origins.ElementAtOrDefault(number - 1) is { } origin
                ? $"{origin}:"
                : "after translation:"));
        return new(
            $"The {stage.Name} shader of program \"{label}\" does not " +
            $"compile:\n{string.Join('\n', lines).Replace(OwnFunctions.Prefix, "")}");
    }

    // Mesa writes "0:12(3):", NVIDIA "0(12) :", and glslang, AMD and Apple "ERROR: 0:12:".
    [GeneratedRegex(@"^(?:(?:ERROR|WARNING): )?[\w.]+(?::(?<line>\d+)(?:\(\d+\))?|\((?<line>\d+)\) ?):")]
    private static partial Regex Place();
}
