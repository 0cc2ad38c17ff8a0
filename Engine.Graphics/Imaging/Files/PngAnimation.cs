using Engine.Core.Maths;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>Gathers the chunks of an animated PNG, and composes each frame onto a canvas that starts clear.</summary>
internal sealed class PngAnimation
{
    private const int ClearAfter = 1, RestoreAfter = 2;
    private const int DefaultDelayUnit = 100;

    private readonly List<Frame> _frames = [];
    private uint _frameCount;
    private uint _plays;
    private uint _nextSequenceNumber;
    private bool _hasSeenPixels;

    /// <summary>Inflates and unfilters one frame, which has the file's colour type and its own size.</summary>
    public delegate Image PictureDecoder(ArraySegment<byte> packed, long width, long height, ImageLimits limits);

    public bool IsDeclared => _frameCount > 0;

    /// <summary>
    /// Takes the pixels of the default picture, which is a frame only if a frame's header came before it.
    /// </summary>
    public void AddPixels(ReadOnlySpan<byte> data)
    {
        _hasSeenPixels = true;
        if (_frames.Count > 0)
        {
            _frames[^1].Packed.Write(data);
        }
    }

    public void ReadChunk(string name, ReadOnlySpan<byte> data)
    {
        var reader = new ByteReader(data, bigEndian: true);
        if (name == "acTL" && !_hasSeenPixels)
        {
            _frameCount = reader.UInt32();
            _plays = reader.UInt32();
        }

        if (name == "acTL" || !IsDeclared)
        {
            return;
        }

        if (reader.UInt32() != _nextSequenceNumber++)
        {
            throw BadFile.Damaged("its APNG frames are out of order");
        }

        if (name == "fcTL")
        {
            _frames.Add(ReadFrameHeader(reader));
        }
        else
        {
            AddPixels(reader.Rest);
        }
    }

    public ImageFile Compose(long width, long height, int depth, ImageLimits limits, PictureDecoder decode)
    {
        var format = depth == 16 ? PixelFormat.Rgba16 : PixelFormat.Rgba8;
        limits.Check(width, height, format, Math.Max(_frameCount, _frames.Count));
        if (_frames.Count < _frameCount)
        {
            throw BadFile.Truncated();
        }

        Image? canvas = null;
        var composed = new List<Image>();
        foreach (var frame in _frames)
        {
            if (frame.Area.X + (long)frame.Area.Width > width || frame.Area.Y + (long)frame.Area.Height > height)
            {
                throw BadFile.Damaged("an APNG frame lies outside the picture");
            }

            var packed = new ArraySegment<byte>(frame.Packed.GetBuffer(), 0, (int)frame.Packed.Length);
            var picture = decode(packed, frame.Area.Width, frame.Area.Height, limits).As(format);
            canvas ??= new((int)width, (int)height, format);
            var shown = canvas.Convert(format);
            Paint(picture, shown, frame);
            composed.Add(shown);
            canvas = CanvasAfter(frame, canvas, shown);
        }

        return ImageFile.Animated(composed, _frames.ConvertAll(frame => frame.Delay), _plays);
    }

    private static Frame ReadFrameHeader(ByteReader reader)
    {
        var width = (int)reader.UInt32();
        var height = (int)reader.UInt32();
        var area = new PixelRect((int)reader.UInt32(), (int)reader.UInt32(), width, height);
        var delay = reader.UInt16();
        var unit = reader.UInt16();
        var disposal = reader.Byte();
        var blending = reader.Byte();
        if (area.X < 0 || area.Y < 0 || width <= 0 || height <= 0 || disposal > RestoreAfter || blending > 1)
        {
            throw BadFile.Damaged("an APNG frame has an impossible header");
        }

        var ticks = TimeSpan.TicksPerSecond * delay / (unit == 0 ? DefaultDelayUnit : unit);
        return new(area, new(ticks), disposal, IsBlended: blending == 1);
    }

    private static Span<byte> RowOf(Image canvas, PixelRect area, int y) =>
        canvas.Row(area.Y + y).Slice(area.X * canvas.Format.BlockBytes, area.Width * canvas.Format.BlockBytes);

    private static void Paint(Image picture, Image canvas, Frame frame)
    {
        var over = new Vector4[frame.IsBlended ? picture.Width : 0];
        var under = new Vector4[over.Length];
        for (var y = 0; y < picture.Height; y++)
        {
            var target = RowOf(canvas, frame.Area, y);
            if (!frame.IsBlended)
            {
                picture.Row(y).CopyTo(target);
                continue;
            }

            PixelRows.Unpack(picture.Format, picture.Row(y), over);
            PixelRows.Unpack(canvas.Format, target, under);
            for (var x = 0; x < over.Length; x++)
            {
                under[x] = Blend(over[x], under[x]);
            }

            PixelRows.Pack(canvas.Format, under, target);
        }
    }

    private static Vector4 Blend(Vector4 over, Vector4 under)
    {
        if (over.W == 0)
        {
            return under;
        }

        var alpha = over.W + (under.W * (1 - over.W));
        return Vector4.Lerp(under, over, over.W / alpha) with { W = alpha };
    }

    private static Image CanvasAfter(Frame frame, Image before, Image shown)
    {
        if (frame.Disposal != ClearAfter)
        {
            return frame.Disposal == RestoreAfter ? before : shown;
        }

        var cleared = shown.Convert(shown.Format);
        for (var y = 0; y < frame.Area.Height; y++)
        {
            RowOf(cleared, frame.Area, y).Clear();
        }

        return cleared;
    }

    private sealed record Frame(PixelRect Area, TimeSpan Delay, int Disposal, bool IsBlended)
    {
        public MemoryStream Packed { get; } = new();
    }
}
