using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

internal sealed class TextureMirror : Mirror
{
    private long[] _versions = [];
    private long _editsSeen;
    private bool _filtersOnDevice;

    public DeviceTexture Texture { get; private set; } = null!;

    /// <summary>As of the last <see cref="Sync(Texture, ResourceCache)"/>.</summary>
    public DeviceSampler Sampler { get; private set; } = null!;

    /// <summary>Rises whenever its texels are drawn, copied into or uploaded from images.</summary>
    public long Writes { get; private set; }

    public static TextureMirror Sync(Texture source, ResourceCache cache)
    {
        source.Feed?.Refresh(cache);
        var mirror = source.MirrorOn<TextureMirror>(cache);
        var edits = source.EditCount;
        if (edits != mirror._editsSeen)
        {
            mirror.Upload(source);
            mirror.Sampler = cache.SamplerFor(source.Sampler);
            mirror._editsSeen = edits;
        }

        return mirror;
    }

    /// <summary>The description itself if the device has it, and otherwise one with the nearest format that loses nothing.</summary>
    public static TextureDescription Supported(Device device, TextureDescription wanted, GraphicsResource owner)
    {
        var limits = device.Capabilities;
        var (maxSide, maxLayers) = wanted.Kind == TextureKind.Volume ? (limits.MaxVolumeSize, limits.MaxVolumeSize) : (limits.MaxTextureSize, limits.MaxLayers);
        if (Math.Max(wanted.Width, wanted.Height) > maxSide || wanted.Layers > maxLayers)
        {
            throw new GraphicsException($"The {owner} is {wanted.Width}x{wanted.Height} with {wanted.Layers} layers, but {limits.Name} allows {maxSide} a side and {maxLayers} layers.");
        }

        var converted = wanted with
        {
            Format = wanted.Format switch
            {
                { IsDepth: true } => wanted.Format,
                { IsSrgb: true } => PixelFormat.Srgba8,
                >= PixelFormat.R16Float and <= PixelFormat.Rgba16Float => PixelFormat.Rgba16Float,
                >= PixelFormat.R16 and <= PixelFormat.Rgba32Float => PixelFormat.Rgba32Float,
                _ => PixelFormat.Rgba8,
            },
        };
        return device.Supports(wanted) ? wanted : device.Supports(converted) ? converted : throw new GraphicsException(
            $"The {owner} needs a {wanted.Kind} {wanted.Format} texture with {wanted.Samples} samples, which {limits.Name} does not have. Try fewer samples or another format.");
    }

    public static long SizeInBytes(in TextureDescription description)
    {
        var bytes = 0L;
        for (var level = 0; level < description.MipLevels; level++)
        {
            var layers = description.Kind == TextureKind.Volume ? Math.Max(1, description.Layers >> level) : description.Layers;
            bytes += description.Format.ByteCount(Math.Max(1, description.Width >> level), Math.Max(1, description.Height >> level)) * layers;
        }

        return bytes * description.Samples;
    }

    public override void Release()
    {
        Texture?.Dispose();
        Bytes = 0;
    }

    /// <summary>Call when the GPU has written the first level.</summary>
    public void RefreshMipmaps()
    {
        Writes++;
        if (_filtersOnDevice && Texture.Description.MipLevels > 1)
        {
            Cache.Device.GenerateMipmaps(Texture);
        }
    }

    private void Create(Texture source)
    {
        if (source.NativeName != 0)
        {
            Texture = Cache.Device.WrapTexture(source.NativeName, new(source.Kind, source.Format, source.Width, source.Height, 1, 1, TextureUses.Sampled | TextureUses.Attachment));
            return;
        }

        // Drivers differ in how they shrink a volume, so its levels are made on the CPU.
        var isTarget = source.Images.Length == 0;
        _filtersOnDevice = source.GeneratesMipmaps && source.Kind != TextureKind.Volume;
        var uses = isTarget || _filtersOnDevice ? TextureUses.Sampled | TextureUses.Attachment : TextureUses.Sampled;
        var levels = source.Kind == TextureKind.Volume && !Cache.Device.Capabilities.HasVolumeMipmaps ? 1 : source.MipLevels;
        if (levels < source.MipLevels)
        {
            Cache.ReportOnce("3D textures have no mip levels here, so the first serves at every distance. See DeviceCapabilities.HasVolumeMipmaps.");
        }

        var description = Supported(Cache.Device, new(source.Kind, source.Format, source.Width, source.Height, source.Layers, levels, uses), source);
        Texture = Cache.Device.CreateTexture(description, source.Label);
        Bytes = SizeInBytes(description);
        _versions = [.. source.Images.SelectMany(level => level).Select(_ => -1L)];
        for (var layer = 0; isTarget && layer < source.Layers; layer++)
        {
            using var framebuffer = source.Format.IsDepth
                ? Cache.Device.CreateFramebuffer([], new(Texture, layer))
                : Cache.Device.CreateFramebuffer([new(Texture, layer)], null);
            Cache.Device.BeginPass(framebuffer, source.Format.IsDepth ? new(null, 1, source.Format == PixelFormat.Depth24Stencil8 ? 0 : null) : new(Color.Transparent, null, null));
            Cache.Device.EndPass();
        }
    }

    private void Upload(Texture source)
    {
        var hasChanged = Texture is null;
        if (hasChanged)
        {
            Create(source);
        }

        var index = 0;
        for (var level = 0; level < Math.Min(source.Images.Length, Texture!.Description.MipLevels); level++)
        {
            for (var layer = 0; layer < source.Images[level].Length; layer++, index++)
            {
                if (source.Images[level][layer].Data.Version != _versions[index])
                {
                    UploadChanges(source, layer, level, ref _versions[index]);
                    hasChanged = true;
                }
            }
        }

        if (hasChanged && source.GeneratesMipmaps && !_filtersOnDevice && Texture!.Description.MipLevels > 1)
        {
            UploadVolumeLevels(source);
        }
        else if (hasChanged)
        {
            RefreshMipmaps();
        }
    }

    private void UploadChanges(Texture source, int layer, int level, ref long version)
    {
        var image = source.Images[level][layer];
        var bytes = Cache.Take(image.Data, source);
        var isWhole = version < 0 || image.Format.IsCompressed;
        Span<(int Offset, int Length)> ranges = stackalloc (int, int)[RangeLog.Capacity];
        ranges = ranges[..image.Data.TakeChanges(ref version, ranges)];
        if (isWhole)
        {
            Write(image, new(new(0, 0, image.Width, image.Height), layer, level));
            return;
        }

        var pitch = image.Width * image.Format.BlockBytes;
        var done = 0;
        foreach (var (offset, length) in ranges)
        {
            var top = Math.Max(done, offset / pitch);
            done = (offset + length + pitch - 1) / pitch;
            var region = new TextureRegion(new(0, top, image.Width, done - top), layer, level);
            if (done > top && image.Format == Texture.Description.Format)
            {
                Cache.Write(Texture, region, bytes[(top * pitch)..(done * pitch)], pitch);
            }
            else if (done > top)
            {
                Write(image.Crop(region.Area), region);
            }
        }
    }

    private void Write(Image image, in TextureRegion region)
    {
        var format = Texture.Description.Format;
        Cache.Write(Texture, region, (image.Format == format ? image : image.Convert(format)).Pixels, (int)format.ByteCount(image.Width, 1));
    }

    private void UploadVolumeLevels(Texture source)
    {
        var format = source.Format.IsCompressed ? PixelFormat.Rgba8 : source.Format;
        var slices = Array.ConvertAll(source.Images[0], image => image.Convert(format));
        for (var level = 1; level < Texture.Description.MipLevels; level++)
        {
            var (width, height, count) = source.SizeOf(level);
            var larger = slices;
            slices = new Image[count];
            for (var slice = 0; slice < count; slice++)
            {
                var (near, far) = (larger[2 * slice].Resize(width, height), larger[Math.Min((2 * slice) + 1, larger.Length - 1)].Resize(width, height));
                var stacked = new Image(width * height, 2, format, [.. near.Pixels, .. far.Pixels]);
                slices[slice] = new(width, height, stacked.Format, stacked.Resize(width * height, 1).Pixels);
                Write(slices[slice], new(new(0, 0, width, height), slice, level));
            }
        }
    }
}
