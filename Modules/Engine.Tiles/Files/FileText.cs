using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Engine.Core.Data;

namespace Engine.Tiles.Files;

/// <summary>Decodes a file as Unicode, or as its XML declaration says. A code page is never guessed.</summary>
internal static partial class FileText
{
    private const int LongestDeclaration = 200;

    public static string Read(AssetSource source, string name)
    {
        var bytes = source.ReadBytes(name);
        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, ..] or [_, 0, ..])
        {
            // UTF-16, which the source knows in all its forms.
            return source.ReadText(name);
        }

        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF');
        }

        var start = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, LongestDeclaration));
        var declared = Declaration().Match(start).Groups[1].Value;
        var encoding = declared.Equals("iso-8859-1", StringComparison.OrdinalIgnoreCase)
            ? Encoding.Latin1
            : CodePagesEncodingProvider.Instance.GetEncoding(declared);
        return encoding?.GetString(bytes) ?? throw new InvalidDataException(
            $"{name} is not UTF-8 text, and declares no other encoding that is known. Save it as UTF-8.");
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex Declaration();
}
