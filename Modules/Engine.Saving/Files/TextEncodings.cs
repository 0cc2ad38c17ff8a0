using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Engine.Saving.Files;

/// <summary>Turns a file, as any editor may have saved it, into plain UTF-8.</summary>
internal static class TextEncodings
{
    public static Prefab Decode(ReadOnlyMemory<byte> bytes, string name)
    {
        // A save starts with an ASCII character, so zeros tell a wide encoding that has no mark.
        Encoding? wide = bytes.Span switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, ..] =>
                new UTF32Encoding(false, true, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, ..] =>
                new UTF32Encoding(true, true, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [> 0, 0, ..] => new UnicodeEncoding(false, true, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, > 0, ..] => new UnicodeEncoding(true, true, throwOnInvalidBytes: true),
            _ => null,
        };
        var utf8 = wide is null ? bytes : Narrow(bytes.Span, wide, name);
        while (utf8.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            utf8 = utf8[Encoding.UTF8.Preamble.Length..];
        }

        RequireUtf8(utf8.Span, name);
        return new(name, utf8);
    }

    public static int LineAt(ReadOnlySpan<byte> text, long offset)
    {
        var before = text[..(int)Math.Clamp(offset, 0, text.Length)];
        return 1 + before.Count(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r');
    }

    private static byte[] Narrow(ReadOnlySpan<byte> bytes, Encoding encoding, string name)
    {
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        }
        catch (DecoderFallbackException error)
        {
            throw new SaveException(
                $"Cannot load '{name}': it is not text, or its {encoding.WebName} is damaged.", cause: error);
        }
    }

    private static void RequireUtf8(ReadOnlySpan<byte> text, string name)
    {
        if (Utf8.IsValid(text))
        {
            return;
        }

        var offset = 0;
        while (Rune.DecodeFromUtf8(text[offset..], out _, out var length) == OperationStatus.Done)
        {
            offset += length;
        }

        var line = LineAt(text, offset);
        throw new SaveException(
            $"Cannot load '{name}', line {line}: byte 0x{text[offset]:X2} is not UTF-8. Save the file as UTF-8.", line);
    }
}
