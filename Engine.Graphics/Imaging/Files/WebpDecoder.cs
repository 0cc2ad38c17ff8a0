using Engine.Graphics.Imaging.Files.Jpeg;
using Engine.Graphics.Imaging.Processing;
using Sdcb.SimdCodecs.Webp;
using Codec = Sdcb.SimdCodecs.Webp.WebpDecoder;

namespace Engine.Graphics.Imaging.Files;

/// <summary>WebP: lossy, lossless and animated. A library decodes it, once it has been held to our limits.</summary>
internal static class WebpDecoder
{
    // The library's own limit, which it would report as damage.
    private const long MostPixels = 1 << 26;
    private const int HeaderBytes = 12;

    public static bool Recognizes(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderBytes && bytes.StartsWith("RIFF"u8) && bytes[8..].StartsWith("WEBP"u8);

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits, bool firstFrameOnly)
    {
        var reader = new ByteReader(bytes[4..]);
        var chunks = reader.Take(reader.UInt32());
        var (width, height) = ReadSize(chunks);
        limits.Check(width, height, PixelFormat.Rgba8);
        if (width * height > MostPixels)
        {
            throw BadFile.Unsupported($"WebP of more than {MostPixels} pixels");
        }

        var orientation = ReadOrientation(chunks);
        var file = bytes[..(8 + chunks.Length)].ToArray();
        var info = Guard(() => Codec.ReadInfo(file));
        if (info.FrameCount > 1 && !firstFrameOnly)
        {
            limits.Check(width, height, PixelFormat.Rgba8, info.FrameCount);
            return Guard(() => DecodeFrames(file, orientation));
        }

        var image = Guard(() =>
        {
            var rgba = new Image((int)width, (int)height);
            Codec.DecodeTo(file, rgba.Data.Bytes);
            return rgba;
        });
        var isOpaque = !info.HasAlpha && FindChunk(chunks, "ANIM"u8).IsEmpty;
        return new(Reorienter.Upright(isOpaque ? image.As(PixelFormat.Rgb8) : image, orientation));
    }

    private static (long Width, long Height) ReadSize(ReadOnlySpan<byte> chunks)
    {
        var reader = new ByteReader(chunks);
        reader.Skip(4);
        var type = reader.Take(4);
        reader.Skip(4);
        if (type.SequenceEqual("VP8X"u8))
        {
            reader.Skip(4);
            var width = reader.UInt16() + (reader.Byte() << 16) + 1;
            var height = reader.UInt16() + (reader.Byte() << 16) + 1;
            return (width, height);
        }

        const int SideMask = 0x3FFF;
        if (type.SequenceEqual("VP8L"u8))
        {
            reader.Skip(1);
            var sides = reader.UInt32();
            return ((sides & SideMask) + 1, ((sides >> 14) & SideMask) + 1);
        }

        if (type.SequenceEqual("VP8 "u8))
        {
            reader.Skip(6);
            return (reader.UInt16() & SideMask, reader.UInt16() & SideMask);
        }

        throw BadFile.Damaged("it does not start with a WebP picture or header chunk");
    }

    private static ReadOnlySpan<byte> FindChunk(ReadOnlySpan<byte> chunks, ReadOnlySpan<byte> wanted)
    {
        var reader = new ByteReader(chunks[4..]);
        while (reader.Remaining >= 8)
        {
            var type = reader.Take(4);
            var data = reader.Take(reader.UInt32());
            if (type.SequenceEqual(wanted))
            {
                return data;
            }

            reader.Skip(Math.Min(reader.Remaining, data.Length & 1));
        }

        return [];
    }

    private static Reorientation ReadOrientation(ReadOnlySpan<byte> chunks)
    {
        // Some writers keep the prefix that JPEG has.
        var exif = FindChunk(chunks, "EXIF"u8);
        if (exif.StartsWith("Exif\0\0"u8))
        {
            exif = exif[6..];
        }

        return exif.IsEmpty ? Reorientation.None : Exif.ReadOrientation(exif);
    }

    private static ImageFile DecodeFrames(byte[] file, Reorientation orientation)
    {
        var decoder = new WebpAnimationDecoder(file);
        var frames = new List<Image>();
        var delays = new List<TimeSpan>();
        while (frames.Count < decoder.FrameCount)
        {
            var frame = new Image(decoder.CanvasWidth, decoder.CanvasHeight);
            if (!decoder.TryDecodeNextFrame(frame.Data.Bytes, out var timing))
            {
                throw new InvalidDataException("a frame is missing");
            }

            frames.Add(Reorienter.Upright(frame, orientation));
            delays.Add(TimeSpan.FromMilliseconds(timing.DurationMs));
        }

        return ImageFile.Animated(frames, delays, plays: decoder.LoopCount);
    }

    /// <summary>The library meets damage with exceptions of several types.</summary>
    private static T Guard<T>(Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (NotSupportedException error)
        {
            throw BadFile.Unsupported($"this kind of WebP ({error.Message.TrimEnd('.')})");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw BadFile.Damaged($"its WebP data does not decode ({error.Message.TrimEnd('.')})");
        }
    }
}
