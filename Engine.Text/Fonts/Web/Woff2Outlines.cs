namespace Engine.Text.Fonts.Web;

/// <summary>
/// Rebuilds the <c>glyf</c> and <c>loca</c> tables from the seven streams that WOFF2 splits them into.
/// </summary>
internal sealed class Woff2Outlines
{
    // The flags of a composite glyph's component.
    private const int WordArguments = 1, HasScale = 8, HasMore = 0x20;
    private const int HasTwoScales = 0x40, HasMatrix = 0x80, HasHints = 0x100;

    private const int MostPoints = 65_536;

    private readonly FontReader _contourCounts;
    private readonly FontReader _pointCounts;
    private readonly FontReader _flags;
    private readonly FontReader _coordinates;
    private readonly FontReader _components;
    private readonly FontReader _boxes;
    private readonly FontReader _hints;
    private readonly ReadOnlyMemory<byte> _hasBox;
    private readonly int _glyphCount;

    private Woff2Outlines(FontReader table)
    {
        table.Skip(4);
        _glyphCount = table.UInt16();
        table.Skip(2);
        var sizes = new FontReader(table.Take(7 * 4));
        FontReader NextStream() => new(table.Take(sizes.UInt32()));
        _contourCounts = NextStream();
        _pointCounts = NextStream();
        _flags = NextStream();
        _coordinates = NextStream();
        _components = NextStream();
        _boxes = NextStream();
        _hints = NextStream();
        _hasBox = _boxes.Take(4 * ((_glyphCount + 31) / 32));
    }

    /// <summary>Restores both tables, with long offsets, and returns the least x of each glyph.</summary>
    public static short[] Restore(OpenTypeTable outlines, OpenTypeTable locations)
    {
        var streams = new Woff2Outlines(new(outlines.Data));
        var leftEdges = new short[streams._glyphCount];
        using var glyphs = new MemoryStream();
        using var offsets = new MemoryStream();
        offsets.WriteWords(0, 0);
        for (var glyph = 0; glyph < leftEdges.Length; glyph++)
        {
            leftEdges[glyph] = (short)streams.WriteGlyph(glyph, glyphs);
            WebFont.RequireWithinLimit(glyphs.Length);
            offsets.WriteWords((int)(glyphs.Length >> 16), (int)glyphs.Length);
        }

        outlines.Data = glyphs.ToArray();
        outlines.IsTransformed = false;
        locations.Data = offsets.ToArray();
        locations.IsTransformed = false;
        return leftEdges;
    }

    private static int[] MeasureBox(Step[] steps)
    {
        int x = 0, y = 0;
        int[] box = [short.MaxValue, short.MaxValue, short.MinValue, short.MinValue];
        foreach (var step in steps)
        {
            x += step.X;
            y += step.Y;
            box[0] = Math.Min(box[0], x);
            box[1] = Math.Min(box[1], y);
            box[2] = Math.Max(box[2], x);
            box[3] = Math.Max(box[3], y);
        }

        return box;
    }

    /// <returns>The glyph's least x.</returns>
    private int WriteGlyph(int glyph, Stream output)
    {
        var contours = _contourCounts.Int16();
        if (contours == 0)
        {
            return 0;
        }

        var hasBox = (_hasBox.Span[glyph / 8] & (0x80 >> (glyph % 8))) != 0;
        int[]? box = hasBox ? [_boxes.Int16(), _boxes.Int16(), _boxes.Int16(), _boxes.Int16()] : null;
        if (contours > 0)
        {
            return WriteSimple(contours, box, output);
        }

        output.WriteWords(contours);
        output.WriteWords(box ?? throw FontReader.Damaged($"its composite glyph {glyph} has no box"));
        CopyComponents(output);
        return box[0];
    }

    private int WriteSimple(int contours, int[]? box, Stream output)
    {
        var lastPoints = new int[contours];
        var points = 0;
        for (var i = 0; i < contours; i++)
        {
            points += _pointCounts.ReadShortNumber();
            lastPoints[i] = points <= MostPoints ? points - 1 : throw FontReader.Damaged("a glyph has too many points");
        }

        var flags = _flags.Take(points).ToArray();
        var steps = Array.ConvertAll(flags, flag => ReadStep(flag & 127));
        box ??= MeasureBox(steps);
        output.WriteWords(contours);
        output.WriteWords(box);
        output.WriteWords(lastPoints);
        CopyHints(output);

        // A flag that says only whether the point is on the curve means two 16-bit steps.
        output.Write(Array.ConvertAll(flags, flag => (byte)(flag < 128 ? 1 : 0)));
        output.WriteWords(Array.ConvertAll(steps, step => step.X));
        output.WriteWords(Array.ConvertAll(steps, step => step.Y));
        return box[0];
    }

    private void CopyComponents(Stream output)
    {
        var hasHints = false;
        var flags = HasMore;
        while ((flags & HasMore) != 0)
        {
            flags = _components.UInt16();
            hasHints |= (flags & HasHints) != 0;
            var offsetBytes = (flags & WordArguments) != 0 ? 4 : 2;
            var scaleBytes = flags switch
            {
                _ when (flags & HasScale) != 0 => 2,
                _ when (flags & HasTwoScales) != 0 => 4,
                _ when (flags & HasMatrix) != 0 => 8,
                _ => 0,
            };
            output.WriteWords(flags, _components.UInt16());
            output.Write(_components.Take(offsetBytes + scaleBytes).Span);
        }

        if (hasHints)
        {
            CopyHints(output);
        }
    }

    private void CopyHints(Stream output)
    {
        var length = _coordinates.ReadShortNumber();
        output.WriteWords(length);
        output.Write(_hints.Take(length).Span);
    }

    /// <summary>
    /// The way from one point to the next. The code gives the signs, how many bits follow, and what to add to them.
    /// </summary>
    private Step ReadStep(int code)
    {
        var signX = (code & 1) != 0 ? 1 : -1;
        var signY = (code & 2) != 0 ? 1 : -1;
        int first = _coordinates.Byte();
        int x, y;
        switch (code)
        {
            case < 20:
                var length = signX * ((code % 10 / 2 * 256) + first);
                return code < 10 ? new(0, length) : new(length, 0);
            case < 84:
                x = 1 + ((code - 20) / 16 * 16) + (first >> 4);
                y = 1 + ((code - 20) % 16 / 4 * 16) + (first & 15);
                break;
            case < 120:
                x = 1 + ((code - 84) / 12 * 256) + first;
                y = 1 + ((code - 84) % 12 / 4 * 256) + _coordinates.Byte();
                break;
            case < 124:
                var both = (first << 16) | _coordinates.UInt16();
                x = both >> 12;
                y = both & 0xFFF;
                break;
            default:
                x = (first << 8) | _coordinates.Byte();
                y = _coordinates.UInt16();
                break;
        }

        return new(signX * x, signY * y);
    }

    private readonly record struct Step(int X, int Y);
}
