using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

public sealed partial class Texture
{
    // Updates of a target that no device holds yet. The first device to draw it takes them.
    private List<(TextureRegion Region, byte[] Pixels)>? _earlyUpdates;

    /// <summary>
    /// Overwrites part of one image with tightly packed rows in the texture's format; for a compressed one, whole
    /// blocks. If its pixels were wiped, or it is a target's, the copy on the GPU is edited before it is next used.
    /// </summary>
    public void Update<T>(PixelRect area, ReadOnlySpan<T> pixels, int layer = 0, int level = 0)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(pixels);
        var region = new TextureRegion(area, layer, level);
        CheckUpdate(region, bytes.Length);
        if (area.IsEmpty)
        {
            return;
        }

        if (Images.Length > 0 && !Images[level][layer].Data.IsWiped)
        {
            CopyInto(Images[level][layer], area, bytes);
        }
        else
        {
            UpdateDevices(region, bytes);
        }
    }

    /// <summary>
    /// Overwrites part of one image with another, whose top left lands at (<paramref name="x"/>, <paramref name="y"/>).
    /// </summary>
    public void Update(int x, int y, Image image, int layer = 0, int level = 0)
    {
        ArgumentNullException.ThrowIfNull(image);
        RequireUpdatable();
        var converted = image.As(Format);
        Update(new(x, y, image.Width, image.Height), converted.Pixels, layer, level);
        GC.KeepAlive(converted);
    }

    /// <summary>Lets the pixels of all its images leave memory at the end of the frame that uploads them.</summary>
    /// <returns>This texture.</returns>
    public Texture AsWipeable()
    {
        foreach (var image in Images.SelectMany(level => level))
        {
            image.AsWipeable();
        }

        return this;
    }

    internal List<(TextureRegion Region, byte[] Pixels)>? TakeEarlyUpdates() =>
        Interlocked.Exchange(ref _earlyUpdates, null);

    private static void CopyInto(Image image, PixelRect area, ReadOnlySpan<byte> bytes)
    {
        var format = image.Format;
        var pitch = (int)format.ByteCount(image.Width, 1);
        var rowBytes = (int)format.ByteCount(area.Width, 1);
        var rows = bytes.Length / rowBytes;
        var start = (area.Y / format.Traits.BlockHeight * pitch) + (int)format.ByteCount(area.X, 1);
        var target = image.Data.Write<byte>(start, ((rows - 1) * pitch) + rowBytes);
        for (var row = 0; row < rows; row++)
        {
            bytes.Slice(row * rowBytes, rowBytes).CopyTo(target[(row * pitch)..]);
        }
    }

    private static bool CoversWholeBlocks(int start, int length, int block, int total) =>
        start % block == 0 && (length % block == 0 || start + length == total);

    private void RequireUpdatable()
    {
        RequireUndisposed();
        var fault = this switch
        {
            { IsView: true } => "it is a view; update the texture that it shows",
            { Feed: not null } => "it belongs to a frame; write to the frame",
            { Format.IsPvrtc: true } => "PVRTC blocks depend on their neighbours; make it from an uncompressed Image",
            { Format.IsDeviceOnly: true } => $"only drawing can fill {Format}",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InvalidOperationException($"The {this} cannot be updated: {fault}.");
        }
    }

    private void CheckUpdate(in TextureRegion region, int bytes)
    {
        RequireUpdatable();
        var (area, layer, level) = region;
        CheckImage(layer, level, GeneratesMipmaps ? 1 : MipLevels);
        var (width, height, _) = SizeOf(level);
        var wanted = Format.ByteCount(area.Width, area.Height);
        if (!new PixelRect(0, 0, width, height).Contains(area) || bytes != wanted)
        {
            throw new ArgumentException(
                $"Cannot update {area} of {this} from {bytes} bytes: level {level} is {width}x{height}, " +
                $"and that area takes {wanted}.");
        }

        var traits = Format.Traits;
        if (!CoversWholeBlocks(area.X, area.Width, traits.BlockWidth, width) ||
            !CoversWholeBlocks(area.Y, area.Height, traits.BlockHeight, height))
        {
            throw new ArgumentException(
                $"Cannot update {area} of {this}: it is compressed as {Format}, so the area must be whole blocks of " +
                $"{traits.BlockWidth}x{traits.BlockHeight}.");
        }
    }

    private void UpdateDevices(in TextureRegion region, ReadOnlySpan<byte> bytes)
    {
        if (Kind == TextureKind.Volume && GeneratesMipmaps)
        {
            throw new InvalidOperationException(
                $"The {this} was wiped, and a volume's mip levels are made from its pixels. Keep those, " +
                "or give the levels yourself.");
        }

        var isHeld = false;
        foreach (var mirror in Mirrors)
        {
            if (mirror is TextureMirror { IsFilled: true } copy)
            {
                copy.Cache.PendingWrites.Add(copy, new(Region: region), bytes);
                isHeld = true;
            }
        }

        if (!isHeld && Images.Length > 0)
        {
            throw new InvalidOperationException(
                $"The pixels of {this} were wiped, and no renderer holds a copy to update. Make it again.");
        }

        if (!isHeld)
        {
            _earlyUpdates ??= [];
            _earlyUpdates.Add((region, bytes.ToArray()));
        }

        NoteEdit();
    }
}
