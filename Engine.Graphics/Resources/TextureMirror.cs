using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

internal sealed class TextureMirror : Mirror, IWritableMirror
{
    private long[] _versions = [];
    private long _editsSeen;
    private bool _filtersOnDevice;
    private bool _hasNewTexels;
    private PixelFormat _sourceFormat;
    private Dictionary<int, DeviceFramebuffer>? _framebuffers;

    public DeviceTexture Texture { get; private set; } = null!;

    /// <summary>As of the last <see cref="Sync(Texture, ResourceCache)"/>.</summary>
    public DeviceSampler Sampler { get; private set; } = null!;

    /// <summary>Rises whenever its texels are drawn, copied into or uploaded from images.</summary>
    public long Writes { get; private set; }

    /// <summary>Whether its first upload is done.</summary>
    public bool IsFilled { get; private set; }

    /// <summary>
    /// For a view: the texture that it was last filled from, and that one's <see cref="Writes"/> then.
    /// </summary>
    public (TextureMirror? Source, long Writes) CopiedFrom { get; set; }

    public static TextureMirror Sync(Texture source, ResourceCache cache)
    {
        source.Feed?.Refresh(cache);
        return SyncEdits(source, cache);
    }

    /// <summary>As <see cref="Sync"/>, for the texture's own feed to call.</summary>
    public static TextureMirror SyncEdits(Texture source, ResourceCache cache)
    {
        var mirror = source.MirrorOn<TextureMirror>(cache);
        var edits = source.EditCount;
        if (edits != mirror._editsSeen)
        {
            mirror.Update(source);
            mirror._editsSeen = edits;
        }

        return mirror;
    }

    /// <summary>
    /// The description itself if the device has it, and otherwise one with the nearest format that loses nothing.
    /// </summary>
    public static TextureDescription Supported(Device device, TextureDescription wanted, GraphicsResource owner)
    {
        var limits = device.Capabilities;
        var (maxSide, maxLayers) = wanted.Kind == TextureKind.Volume
            ? (limits.MaxVolumeSize, limits.MaxVolumeSize)
            : (limits.MaxTextureSize, limits.MaxLayers);
        if (Math.Max(wanted.Width, wanted.Height) > maxSide || wanted.Layers > maxLayers)
        {
            throw new GraphicsException(
                $"The {owner} is {wanted.Width}x{wanted.Height} with {wanted.Layers} layers, but {limits.Name} " +
                $"allows {maxSide} a side and {maxLayers} layers.");
        }

        if (wanted.Format.IsAstc && !device.Supports(wanted))
        {
            throw new GraphicsException(
                $"The {owner} is a {wanted.Kind} texture of {wanted.Format}, " +
                $"and {limits.Name} cannot sample such ASTC. " +
                "Export it as BC7, ETC2 or RGBA8, which work everywhere.");
        }

        var converted = wanted.Format.IsDepth ? wanted : wanted with { Format = wanted.Format.Traits.Widened };
        if (device.Supports(wanted))
        {
            return wanted;
        }

        if (device.Supports(converted))
        {
            return converted;
        }

        throw new GraphicsException(
            $"The {owner} needs a {wanted.Kind} {wanted.Format} texture with {wanted.Samples} samples, which " +
            $"{limits.Name} does not have. Try fewer samples or another format.");
    }

    public static long SizeInBytes(in TextureDescription description)
    {
        var bytes = 0L;
        for (var level = 0; level < description.MipLevels; level++)
        {
            var layers = description.Kind == TextureKind.Volume
                ? Math.Max(1, description.Layers >> level)
                : description.Layers;
            bytes += description.Format.ByteCount(
                Math.Max(1, description.Width >> level), Math.Max(1, description.Height >> level)) * layers;
        }

        return bytes * description.Samples;
    }

    public override void Release()
    {
        if (_framebuffers is not null)
        {
            foreach (var (_, framebuffer) in _framebuffers)
            {
                framebuffer.Dispose();
            }
        }

        Texture?.Dispose();
        Bytes = 0;
        IsFilled = false;
    }

    public void Apply(in WritePlace place, ReadOnlySpan<byte> bytes)
    {
        var area = place.Region.Area;
        if (!IsFilled || place.Region.Level >= Texture.Description.MipLevels)
        {
            return;
        }

        if (_sourceFormat == Texture.Description.Format)
        {
            Cache.Write(Texture, place.Region, bytes, (int)_sourceFormat.ByteCount(area.Width, 1));
        }
        else
        {
            Write(new Image(area.Width, area.Height, _sourceFormat, bytes), place.Region);
        }

        _hasNewTexels = true;
    }

    /// <summary>One colour image as a whole target. It is kept until the texture goes.</summary>
    public DeviceFramebuffer FramebufferFor(int layer, int level)
    {
        _framebuffers ??= [];
        var image = (level * Texture.Description.Layers) + layer;
        if (!_framebuffers.TryGetValue(image, out var framebuffer))
        {
            framebuffer = Cache.Device.CreateFramebuffer([new(Texture, layer) { Level = level }], null);
            _framebuffers[image] = framebuffer;
        }

        return framebuffer;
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
        _sourceFormat = source.Format;
        if (source.NativeName != 0)
        {
            Wrap(source);
            return;
        }

        // Drivers differ in how they shrink a volume, so its levels are made on the CPU.
        var isTarget = source.Images.Length == 0;
        _filtersOnDevice = source.GeneratesMipmaps && source.Kind != TextureKind.Volume;
        var uses = isTarget || _filtersOnDevice ? TextureUses.Sampled | TextureUses.Attachment : TextureUses.Sampled;
        var levels = source.Kind == TextureKind.Volume && !Cache.Device.Capabilities.HasVolumeMipmaps
            ? 1
            : source.MipLevels;
        if (levels < source.MipLevels)
        {
            Cache.ReportOnce(
                "3D textures have no mip levels here, so the first serves at every distance. " +
                "See DeviceCapabilities.HasVolumeMipmaps.");
        }

        var description = Supported(
            Cache.Device,
            new(source.Kind, source.Format, source.Width, source.Height, source.Layers, levels, uses),
            source);
        Texture = Cache.Device.CreateTexture(description, source.Label);
        Bytes = SizeInBytes(description);
        _versions = [.. source.Images.SelectMany(level => level).Select(_ => -1L)];
        if (isTarget && !source.IsView)
        {
            Clear(source.GeneratesMipmaps ? 1 : levels);
        }
    }

    private void Wrap(Texture source)
    {
        var device = Cache.Device;
        var wanted = new TextureDescription(
            source.Kind, source.Format, source.Width, source.Height, source.Layers, source.MipLevels,
            TextureUses.Sampled);
        if (!device.Capabilities.CanWrapTextures || !device.Supports(wanted))
        {
            throw new GraphicsException(
                $"The {source} is an OpenGL texture of {source.Format}, which {device.Capabilities.Name} cannot use. " +
                "Check Capabilities.CanWrapTextures, and give a format of 1, 2 or 4 channels.");
        }

        Texture = device.WrapTexture(
            source.NativeName, wanted with { Uses = TextureUses.Sampled | TextureUses.Attachment });
    }

    private void Clear(int levels)
    {
        var device = Cache.Device;
        var format = Texture.Description.Format;
        var clear = format.IsDepth
            ? new ClearValues(null, 1, format.HasStencil ? 0 : null)
            : new(Color.Transparent, null, null);
        for (var level = 0; level < levels; level++)
        {
            for (var layer = 0; layer < Texture.Description.Layers; layer++)
            {
                var image = new Attachment(Texture, layer) { Level = level };
                using var framebuffer = format.IsDepth
                    ? device.CreateFramebuffer([], image)
                    : device.CreateFramebuffer([image], null);
                device.BeginPass(framebuffer, clear);
                device.EndPass();
            }
        }
    }

    private void Update(Texture source)
    {
        Upload(source);
        IsFilled = true;
        if (source.TakeEarlyUpdates() is { } updates)
        {
            ApplyAll(updates);
        }

        Cache.PendingWrites.Apply();
        if (_hasNewTexels)
        {
            _hasNewTexels = false;
            RefreshMipmaps();
        }

        var sampler = source.Sampler;
        if (source.Format.IsInteger)
        {
            sampler = sampler with
            {
                MinFilter = Filter.Nearest,
                MagFilter = Filter.Nearest,
                MipFilter = Filter.Nearest,
                MaxAnisotropy = 0,
            };
        }

        Sampler = Cache.SamplerFor(sampler);
    }

    private void ApplyAll(List<(TextureRegion Region, byte[] Pixels)> updates)
    {
        foreach (var (region, pixels) in updates)
        {
            Apply(new(Region: region), pixels);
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

        _hasNewTexels |= hasChanged;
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
        Cache.Write(
            Texture,
            region,
            (image.Format == format ? image : image.Convert(format)).Pixels,
            (int)format.ByteCount(image.Width, 1));
    }

    private void UploadVolumeLevels(Texture source)
    {
        var format = source.Format.IsCompressed ? source.Format.Traits.Widened : source.Format;
        var slices = Array.ConvertAll(source.Images[0], image => image.Convert(format));
        for (var level = 1; level < Texture.Description.MipLevels; level++)
        {
            var (width, height, count) = source.SizeOf(level);
            var larger = slices;
            slices = new Image[count];
            for (var slice = 0; slice < count; slice++)
            {
                var near = larger[2 * slice].Resize(width, height);
                var far = larger[Math.Min((2 * slice) + 1, larger.Length - 1)].Resize(width, height);
                var stacked = new Image(width * height, 2, format, [.. near.Pixels, .. far.Pixels]);
                slices[slice] = new(width, height, stacked.Format, stacked.Resize(width * height, 1).Pixels);
                Write(slices[slice], new(new(0, 0, width, height), slice, level));
            }
        }
    }
}
