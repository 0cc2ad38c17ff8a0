using System.Buffers;
using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>GIF, with each frame composed onto a canvas that starts clear, as in browsers.</summary>
internal sealed class GifDecoder(Image canvas, ImageLimits limits)
{
    private const int Extension = 0x21, Picture = 0x2C, Trailer = 0x3B, GraphicControl = 0xF9, Application = 0xFF;
    private const int ClearAfter = 2, RestoreAfter = 3;

    private static readonly (int First, int Step)[] InterlacedRows = [(0, 8), (4, 8), (2, 4), (1, 2)];

    private readonly ArrayBufferWriter<byte> _blocks = new();
    private readonly List<Image> _frames = [];
    private readonly List<TimeSpan> _delays = [];
    private (int Disposal, int Delay, int Transparent)? _control;
    private int? _repeats;
    private bool _pending;

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits, bool firstFrameOnly)
    {
        var reader = new ByteReader(bytes);
        reader.Skip(6);
        var (width, height, flags, _) = (reader.UInt16(), reader.UInt16(), reader.Byte(), reader.UInt16());
        var palette = ReadPalette(ref reader, flags);
        return new GifDecoder(limits.Allocate(width, height, PixelFormat.Rgba8, 1, reader.Remaining), limits)
            .ReadFrames(ref reader, palette, firstFrameOnly);
    }

    private static ReadOnlySpan<byte> ReadPalette(scoped ref ByteReader reader, int flags) =>
        reader.Take((flags & 0x80) == 0 ? 0 : 6 << (flags & 7));

    private static bool IsLoopCount(ReadOnlySpan<byte> data) =>
        data.Length >= 14 && (data.StartsWith("NETSCAPE2.0\x01"u8) || data.StartsWith("ANIMEXTS1.0\x01"u8));

    /// <summary>
    /// Whether a picture with no timing is only a part of the next frame. That is so where others have delays, and in a
    /// still picture made of tiles, the old way to exceed 256 colours. Otherwise every picture is a frame.
    /// </summary>
    private bool JoinsUntimedPictures(ByteReader reader)
    {
        var uncovered = (long)canvas.Width * canvas.Height;
        var loops = false;
        try
        {
            while (reader.Rest is not ([] or [Trailer, ..]))
            {
                var kind = reader.Byte();
                if (kind == Picture)
                {
                    reader.Skip(4);
                    uncovered -= (long)reader.UInt16() * reader.UInt16();
                    ReadPalette(ref reader, reader.Byte());
                    reader.Skip(1);
                    ReadBlocks(ref reader);
                }
                else if (kind == Extension)
                {
                    var label = reader.Byte();
                    var data = ReadBlocks(ref reader);
                    loops |= label == Application && IsLoopCount(data);
                    if (label == GraphicControl && data is [_, > 0, ..] or [_, _, > 0, ..])
                    {
                        return true;
                    }
                }
            }
        }
        catch (InvalidDataException)
        {
            // Reading the frames reports it, if it gets that far.
            return false;
        }

        return uncovered == 0 && !loops;
    }

    private ImageFile ReadFrames(ref ByteReader reader, ReadOnlySpan<byte> palette, bool firstFrameOnly)
    {
        var joinsUntimed = JoinsUntimedPictures(reader);
        var endsWithPicture = false;
        while (!(firstFrameOnly && _frames.Count > 0))
        {
            // Some writers leave the trailer out.
            var kind = endsWithPicture && reader.Remaining == 0 ? Trailer : reader.Byte();
            if (kind == Trailer)
            {
                break;
            }

            switch (kind)
            {
                case Extension:
                    ReadExtension(reader.Byte(), ReadBlocks(ref reader));
                    endsWithPicture = false;
                    break;
                case Picture:
                    ReadPicture(ref reader, palette, isFrame: _control is not null || !joinsUntimed);
                    endsWithPicture = true;
                    break;
                case not 0:
                    throw BadFile.Damaged($"GIF has no block of type 0x{kind:X2}");
            }
        }

        if (_pending || _frames.Count == 0)
        {
            AddFrame(0);
        }

        var fileKind = _frames.Count > 1 ? ImageFileKind.Animation : ImageFileKind.Flat;
        return new(fileKind, [_frames]) { FrameDelays = _delays, RepeatCount = _repeats ?? 0 };
    }

    /// <summary>The file's end serves as the last terminator; whether the data is whole shows in decoding it.</summary>
    private ReadOnlySpan<byte> ReadBlocks(scoped ref ByteReader reader)
    {
        _blocks.ResetWrittenCount();
        while (reader.Remaining > 0)
        {
            var block = reader.Take(reader.Byte());
            if (block.IsEmpty)
            {
                break;
            }

            _blocks.Write(block);
        }

        return _blocks.WrittenSpan;
    }

    private void ReadExtension(int label, ReadOnlySpan<byte> data)
    {
        if (label == GraphicControl && data is [var flags, var low, var high, var transparent, ..])
        {
            _control = ((flags >> 2) & 7, low | (high << 8), (flags & 1) == 1 ? transparent : -1);
        }
        else if (label == Application && IsLoopCount(data))
        {
            _repeats = (data[12] | (data[13] << 8)) is > 0 and var count ? count : int.MaxValue;
        }
    }

    private void ReadPicture(ref ByteReader reader, ReadOnlySpan<byte> globalPalette, bool isFrame)
    {
        var area = new PixelRect(reader.UInt16(), reader.UInt16(), reader.UInt16(), reader.UInt16());
        var flags = reader.Byte();
        var palette = ReadPalette(ref reader, flags) is { IsEmpty: false } local ? local : globalPalette;
        var rootBits = reader.Byte();
        var packed = ReadBlocks(ref reader);
        var (disposal, delay, transparent) = _control ?? (0, 0, -1);
        var before = disposal == RestoreAfter ? canvas.Pixels.ToArray() : null;
        if (!area.IsEmpty)
        {
            limits.Check(area.Width, area.Height, PixelFormat.Rgba8);
            var indices = area.Width * area.Height / GifLzw.MostCodes <= packed.Length
                ? new byte[area.Width * area.Height]
                : throw BadFile.Truncated();
            GifLzw.Decode(packed, rootBits, indices);
            Paint(area, indices, interlaced: (flags & 0x40) != 0, palette, transparent);
        }

        _pending = !isFrame;
        if (isFrame)
        {
            AddFrame(delay);
        }

        _control = null;
        before?.CopyTo(canvas.Data.Bytes);
        var visible = area.Intersect(new(0, 0, canvas.Width, canvas.Height));
        for (var y = 0; y < visible.Height && disposal == ClearAfter; y++)
        {
            canvas.Row(visible.Y + y).Slice(visible.X * 4, visible.Width * 4).Clear();
        }
    }

    private void Paint(
        PixelRect area, ReadOnlySpan<byte> indices, bool interlaced, ReadOnlySpan<byte> palette, int transparent)
    {
        foreach (var (first, step) in interlaced ? InterlacedRows : [(0, 1)])
        {
            for (var y = first; y < area.Height; y += step, indices = indices[area.Width..])
            {
                var row = area.Y + y < canvas.Height ? MemoryMarshal.Cast<byte, Rgba>(canvas.Row(area.Y + y)) : [];
                for (var x = 0; x < Math.Min(area.Width, row.Length - area.X); x++)
                {
                    if (indices[x] != transparent)
                    {
                        var at = indices[x] * 3 < palette.Length
                            ? indices[x] * 3
                            : throw PaletteRows.BadIndex(indices[x], palette.Length / 3);
                        row[area.X + x] = new(palette[at], palette[at + 1], palette[at + 2], 255);
                    }
                }
            }
        }
    }

    private void AddFrame(int hundredths)
    {
        limits.Check(canvas.Width, canvas.Height, PixelFormat.Rgba8, _frames.Count + 1);
        _frames.Add(canvas.Convert(PixelFormat.Rgba8));
        _delays.Add(TimeSpan.FromMilliseconds(10 * hundredths));
    }
}
