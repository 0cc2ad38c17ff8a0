using System.Text;
using Engine.Core.Maths;

namespace Engine.Text.Fonts.Bitmaps;

/// <summary>One character of a BMFont, in pixels.</summary>
/// <param name="Area">Where it is on its page.</param>
/// <param name="Offset">From the pen, at the top of the line, to its top left corner.</param>
/// <param name="Advance">How far it moves the pen.</param>
/// <param name="Page">The id of its page.</param>
/// <param name="Channels">Which channels hold it: 1 blue, 2 green, 4 red, 8 alpha.</param>
internal readonly record struct BmCharacter(PixelRect Area, Vector2 Offset, float Advance, int Page, int Channels);

/// <summary>What an AngelCode BMFont description says, in any of its forms. Errors give only the cause.</summary>
internal sealed class BmFontFile
{
    /// <summary>The id of the character that stands for those which the font lacks.</summary>
    public const int MissingCharacter = -1;

    private const int InfoBlock = 1, CommonBlock = 2, PagesBlock = 3, CharactersBlock = 4, KerningBlock = 5;

    public string Family { get; set; } = "";

    /// <summary>The pixels in an em. A negative size only says how the exporter measured it.</summary>
    public float Size { get; set => field = Math.Abs(value); }

    public float LineHeight { get; set; }

    /// <summary>From the top of the line to the baseline.</summary>
    public float Base { get; set; }

    /// <summary>Whether each channel of a page holds other characters.</summary>
    public bool IsPacked { get; set; }

    public Dictionary<int, string> Pages { get; } = [];

    public Dictionary<int, BmCharacter> Characters { get; } = [];

    public Dictionary<(int First, int Second), float> Kerning { get; } = [];

    public static bool Recognizes(ReadOnlySpan<byte> file) => file.StartsWith("BMF"u8) || BmFontText.Recognizes(file);

    public static BmFontFile ReadBinary(byte[] file)
    {
        var reader = new FontReader(file, bigEndian: false);
        reader.Skip(3);
        var version = reader.Byte();
        if (version != 3)
        {
            throw new InvalidDataException($"binary BMFont version {version} is not supported. Export it as text.");
        }

        var font = new BmFontFile();
        while (reader.Remaining > 0)
        {
            var type = reader.Byte();
            font.ReadBlock(type, new(reader.Take(reader.UInt32()), bigEndian: false));
        }

        return font;
    }

    private static string[] ReadNames(FontReader block) =>
        Encoding.UTF8.GetString(block.Take(block.Remaining).Span).TrimEnd('\0').Split('\0');

    private void ReadBlock(int type, FontReader block)
    {
        switch (type)
        {
            case InfoBlock:
                Size = block.Int16();
                block.Skip(12);
                Family = ReadNames(block)[0];
                break;
            case CommonBlock:
                LineHeight = block.UInt16();
                Base = block.UInt16();
                block.Skip(6);

                // The manual calls it bit 7, and writers disagree on which end that is.
                IsPacked = (block.Byte() & 0x81) != 0;
                break;
            case PagesBlock:
                foreach (var (id, name) in ReadNames(block).Index())
                {
                    Pages[id] = name;
                }

                break;
            case CharactersBlock:
                while (block.Remaining > 0)
                {
                    var id = (int)block.UInt32();
                    var area = new PixelRect(block.UInt16(), block.UInt16(), block.UInt16(), block.UInt16());
                    var offset = new Vector2(block.Int16(), block.Int16());
                    Characters[id] = new(
                        area, offset, Advance: block.Int16(), Page: block.Byte(), Channels: block.Byte());
                }

                break;
            case KerningBlock:
                while (block.Remaining > 0)
                {
                    var pair = ((int)block.UInt32(), (int)block.UInt32());
                    Kerning[pair] = block.Int16();
                }

                break;
        }
    }
}
