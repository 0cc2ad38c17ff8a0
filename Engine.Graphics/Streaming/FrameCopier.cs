using System.Runtime.CompilerServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>The copies from one frame to another.</summary>
internal static class FrameCopier
{
    private static readonly ConditionalWeakTable<Renderer, FrameConverter> _converters = [];

    public static void Copy(Frame source, Frame target, Filter filter)
    {
        source.Lease.Pool.Activate();
        source.Lease.Pool.RequireSameRenderer(target);
        if (FaultOf(source, target, filter) is { } fault)
        {
            throw new ArgumentException(
                $"Cannot copy {source.Area} of a {source} to {target.Area} of a {target}: {fault}.", nameof(target));
        }

        // A blit neither converts video nor keeps its filter inside an area.
        var format = source.Description.Format;
        var converts = format != target.Description.Format && NeedsShader(format);
        if (converts ||
            (!NeedsShader(format) && !HasSameSize(source, target) && source.Area != source.Description.Whole))
        {
            Draw(source, target, filter);
            return;
        }

        for (var plane = 0; plane < format.PlaneCount; plane++)
        {
            Blit(source, target, plane, filter);
        }
    }

    public static void CopyBytes(Frame source, int plane, Frame target, int targetPlane)
    {
        var from = source.Store.Plane(plane);
        var to = target.Writable().Plane(targetPlane);
        int readRow = source.Description.RowBytes(plane), writtenRow = target.Description.RowBytes(targetPlane);
        int total = readRow * from.Texels.Height, room = writtenRow * to.Texels.Height;
        if (total != room || from == to)
        {
            throw new ArgumentException(
                $"Cannot copy the {total} bytes of plane {plane} of a {source} to the {room} of plane {targetPlane} " +
                $"of a {target}: it takes another plane with as many.",
                nameof(target));
        }

        if (from.IsMemoryStale && FrameRespecifier.IsExact(from) && FrameRespecifier.IsExact(to) &&
            source.Lease.Pool.Renderer == target.Lease.Pool.Renderer && from.GetTexture() != to.Texture)
        {
            FrameRespecifier.Copy(from, to, source.Lease.Pool.Cache);
            return;
        }

        var read = from.Read();
        var written = to.Write(discard: true);
        for (int done = 0, run; done < total; done += run)
        {
            var (readY, readX) = Math.DivRem(done, readRow);
            var (writtenY, writtenX) = Math.DivRem(done, writtenRow);
            run = Math.Min(readRow - readX, writtenRow - writtenX);
            read.Slice((readY * from.Stride) + readX, run).CopyTo(written[((writtenY * to.Stride) + writtenX)..]);
        }
    }

    public static Image ToImage(Frame frame)
    {
        var (x, y, width, height) = frame.Area;
        if (frame.Description.Format.IsYuv)
        {
            using var converted = frame.Lease.Pool.Rent(new(width, height, FrameFormat.Rgba));
            frame.CopyTo(converted);
            return converted.ToImage();
        }

        var plane = frame.Store.Planes[0];
        var image = new Image(width, height, plane.Format);
        var rows = plane.Read()[(x * plane.Format.BlockBytes)..];
        var rowBytes = width * plane.Format.BlockBytes;
        for (var row = 0; row < height; row++)
        {
            rows.Slice((y + (frame.IsFlipped ? height - 1 - row : row)) * plane.Stride, rowBytes)
                .CopyTo(image.Data.Bytes[(row * rowBytes)..]);
        }

        return image;
    }

    private static bool NeedsShader(FrameFormat format) => format.IsYuv || format == FrameFormat.Gray8;

    private static bool HasSameSize(Frame a, Frame b) => (a.Area.Width, a.Area.Height) == (b.Area.Width, b.Area.Height);

    private static bool SplitsChroma(Frame frame) =>
        frame.Area.X % frame.Description.Format.ChromaStepX != 0 ||
        frame.Area.Y % frame.Description.Format.ChromaStepY != 0;

    private static string? FaultOf(Frame source, Frame target, Filter filter)
    {
        var from = source.Description;
        var to = target.Description;
        if (filter is not (Filter.Linear or Filter.Nearest))
        {
            return $"there is no filter {filter}";
        }

        if (target.Store.Borrowed is { Images.Length: > 0 } texture)
        {
            return $"the {texture} was made from images; make it with Texture.ForTarget";
        }

        if (target.Store.Borrowed is { IsView: true } view)
        {
            return $"the {view} is a view; copy to the texture that it shows";
        }

        if (NeedsShader(to.Format) && from.Format != to.Format)
        {
            return $"only {to.Format} can be copied to {to.Format}";
        }

        if (to.Format.IsYuv && (from.Matrix, from.Range) != (to.Matrix, to.Range))
        {
            return "their matrices or ranges differ";
        }

        if (to.Format.IsYuv && (SplitsChroma(source) || SplitsChroma(target)))
        {
            return "each area must start at a chroma sample, on an even pixel";
        }

        if (to.Format.HasPairs && !HasSameSize(source, target))
        {
            return "this format can be scaled only into Rgba or the like";
        }

        var isBorrowed = source.Store.IsBorrowed || target.Store.IsBorrowed;
        var sharePixels = source.Store == target.Store || (isBorrowed && source.GetTexture() == target.GetTexture());
        return sharePixels ? "they share their pixels; copy through another frame" : null;
    }

    private static void Blit(Frame source, Frame target, int plane, Filter filter)
    {
        var from = source.Store.Planes[plane].GetMirror();
        var to = target.Store.Planes[plane].GetMirror(discard: target.Area == target.Description.Whole);
        source.Lease.Pool.Device.Blit(
            from.Texture,
            new(source.Description.TexelsOf(plane, source.Area)),
            to.Texture,
            new(target.Description.TexelsOf(plane, target.Area)),
            HasSameSize(source, target) ? Filter.Nearest : filter,
            source.IsFlipped != target.IsFlipped);
        to.RefreshMipmaps();
    }

    private static void Draw(Frame source, Frame target, Filter filter)
    {
        var pool = source.Lease.Pool;

        // A borrowed texture has no target here, and a multisampled one would resolve over what lies outside the area.
        if (target.Store.IsBorrowed || target.Store.Samples > 1)
        {
            using var between = pool.Rent(new(target.Area.Width, target.Area.Height, target.Description.Format));
            Draw(source, between, filter);
            Blit(between, target, 0, filter);
            return;
        }

        var to = target.Store.Planes[0].GetMirror(discard: target.Area == target.Description.Whole);
        var converter = _converters.GetValue(pool.Renderer, static renderer => new(renderer));
        converter.Draw(
            source,
            TargetMirror.Sync(target.GetTarget(), pool.Cache),
            target.Area,
            filter,
            source.IsFlipped != target.IsFlipped);
        to.RefreshMipmaps();
    }
}
