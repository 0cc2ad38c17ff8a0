using System.IO.Compression;

namespace Engine.Text.Fonts.Web;

/// <summary>WOFF2: one Brotli stream of tables, of which the outlines and their metrics are first rearranged.</summary>
internal static class Woff2
{
    // A table's flags hold its place in this list, or the place after the last if its tag follows.
    private const string KnownTags =
        "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASE" +
        "GDEFGPOSGSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcar" +
        "mortmorxopbdproptrakZapfSilfGlatGlocFeatSill";

    private const int ExplicitTag = 63;
    private const int LocaFormatOffset = 50, MetricCountOffset = 34;

    public static byte[] Unwrap(byte[] file)
    {
        var reader = new FontReader(file);
        reader.Skip(4);
        var flavor = reader.UInt32();
        reader.Skip(4);
        var tables = new OpenTypeTable[reader.UInt16()];
        reader.Skip(6);
        var packedLength = reader.UInt32();
        reader.Skip(24);
        var lengths = new long[tables.Length];
        for (var i = 0; i < tables.Length; i++)
        {
            tables[i] = ReadEntry(reader, out lengths[i]);
        }

        var isCollection = flavor == HarfBuzz.Tag("ttcf");
        var fonts = isCollection ? ReadCollection(reader, tables) : [new(flavor, tables)];
        WebFont.RequireWithinLimit(lengths.Sum());
        using var brotli = new BrotliStream(
            new MemoryStream(reader.Take(packedLength).ToArray()), CompressionMode.Decompress);
        var contents = new FontReader(WebFont.Unpack(brotli, lengths.Sum()));
        for (var i = 0; i < tables.Length; i++)
        {
            tables[i].Data = contents.Take(lengths[i]);
        }

        var leftEdges = new Dictionary<OpenTypeTable, short[]>();
        foreach (var font in fonts)
        {
            UndoTransforms(font, leftEdges);
        }

        return OpenTypeWriter.Write(fonts, isCollection);
    }

    /// <summary>A number below 65,536, in one to three bytes.</summary>
    public static int ReadShortNumber(this FontReader reader)
    {
        const int FirstEscape = 253;
        var code = reader.Byte();
        return code switch
        {
            253 => reader.UInt16(),
            254 => reader.Byte() + (2 * FirstEscape),
            255 => reader.Byte() + FirstEscape,
            _ => code,
        };
    }

    private static long ReadBase128(FontReader reader)
    {
        var value = 0L;
        for (var i = 0; i < 5; i++)
        {
            var next = reader.Byte();
            value = (value << 7) + (next & 127);
            if (next < 128)
            {
                return value;
            }
        }

        throw FontReader.Damaged("a table's length has more than five bytes");
    }

    private static OpenTypeTable ReadEntry(FontReader reader, out long storedLength)
    {
        var flags = reader.Byte();
        var place = flags & 63;
        var tag = place == ExplicitTag ? HarfBuzz.TagName(reader.UInt32()) : KnownTags.Substring(4 * place, 4);
        var transform = flags >> 6;
        var isTransformed = (tag, transform) switch
        {
            ("glyf" or "loca", 0) or ("hmtx", 1) => true,
            ("glyf" or "loca", 3) or (_, 0) => false,
            _ => throw new InvalidDataException(
                $"one of its tables has transform {transform}, which is not supported. Use the .ttf or .otf file."),
        };
        var originalLength = ReadBase128(reader);
        storedLength = isTransformed ? ReadBase128(reader) : originalLength;
        return new(tag) { IsTransformed = isTransformed };
    }

    private static OpenTypeDirectory[] ReadCollection(FontReader reader, OpenTypeTable[] tables)
    {
        reader.Skip(4);
        var fonts = new OpenTypeDirectory[reader.ReadShortNumber()];
        for (var i = 0; i < fonts.Length; i++)
        {
            var own = new OpenTypeTable[reader.ReadShortNumber()];
            fonts[i] = new(reader.UInt32(), own);
            for (var j = 0; j < own.Length; j++)
            {
                own[j] = tables.ElementAtOrDefault(reader.ReadShortNumber())
                    ?? throw FontReader.Damaged("one of its fonts uses a table that it does not have");
            }
        }

        return fonts;
    }

    /// <param name="font">One font, whose tables an earlier one may have restored already.</param>
    /// <param name="leftEdges">For each table of outlines that was restored, the least x of each glyph.</param>
    private static void UndoTransforms(OpenTypeDirectory font, Dictionary<OpenTypeTable, short[]> leftEdges)
    {
        OpenTypeTable? Find(string tag) => Array.Find(font.Tables, table => table.Tag == tag);
        OpenTypeTable Require(string tag) => Find(tag) ?? throw FontReader.Damaged($"it has no '{tag}' table");

        var outlines = Find("glyf");
        if (outlines is { IsTransformed: true })
        {
            leftEdges[outlines] = Woff2Outlines.Restore(outlines, Require("loca"));
        }

        short[]? edges = null;
        if (outlines is not null && leftEdges.TryGetValue(outlines, out edges))
        {
            UseLongOffsets(Require("head"));
        }

        if (Find("hmtx") is { IsTransformed: true } metrics)
        {
            var header = new FontReader(Require("hhea").Data);
            header.Skip(MetricCountOffset);
            RestoreMetrics(
                metrics, header.UInt16(), edges ?? throw FontReader.Damaged("its metrics need outlines that it lacks"));
        }
    }

    private static void UseLongOffsets(OpenTypeTable head)
    {
        var fields = new FontReader(head.Data).Take(LocaFormatOffset + 4).ToArray();
        fields[LocaFormatOffset] = 0;
        fields[LocaFormatOffset + 1] = 1;
        head.Data = fields;
    }

    // Side bearings that equal the glyphs' left edges are left out: bit 0 for glyphs with advances, bit 1 for the rest.
    private static void RestoreMetrics(OpenTypeTable metrics, int advanceCount, short[] leftEdges)
    {
        var bearings = new FontReader(metrics.Data);
        var omitted = bearings.Byte();
        var advances = new FontReader(bearings.Take(2 * advanceCount));
        using var restored = new MemoryStream();
        for (var glyph = 0; glyph < leftEdges.Length; glyph++)
        {
            var hasAdvance = glyph < advanceCount;
            if (hasAdvance)
            {
                restored.WriteWords(advances.UInt16());
            }

            var isOmitted = (omitted & (hasAdvance ? 1 : 2)) != 0;
            restored.WriteWords(isOmitted ? leftEdges[glyph] : bearings.Int16());
        }

        metrics.Data = restored.ToArray();
        metrics.IsTransformed = false;
    }
}
