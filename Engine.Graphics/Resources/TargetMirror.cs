using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

internal sealed class TargetMirror : Mirror
{
    private static readonly Dictionary<string, TargetLayout> _layouts = [];
    private readonly List<HiddenTexture> _hidden = [];

    public DeviceFramebuffer Framebuffer { get; private set; } = null!;

    public TargetLayout Layout { get; private set; } = null!;

    public TextureMirror[] Colors { get; private set; } = [];

    public static TargetMirror Sync(RenderTarget source, ResourceCache cache)
    {
        var mirror = source.MirrorOn<TargetMirror>(cache);
        if (source.DepthTexture is { } depth)
        {
            TextureMirror.Sync(depth, cache);
        }

        foreach (var color in source.ColorArray)
        {
            TextureMirror.Sync(color.Texture, cache);
        }

        if (mirror.Framebuffer is null)
        {
            mirror.Create(source);
        }

        return mirror;
    }

    public override void Release()
    {
        Framebuffer?.Dispose();
        foreach (var texture in _hidden)
        {
            texture.Fence = Cache.Device.PendingFence;
            Cache.Pool.Return(texture);
        }

        _hidden.Clear();
        Bytes = 0;
    }

    private void Create(RenderTarget source)
    {
        var device = Cache.Device;
        if (source.Colors.Count > device.Capabilities.MaxColorAttachments)
        {
            throw new GraphicsException(
                $"The {source} has {source.Colors.Count} colour attachments, but {device.Capabilities.Name} allows " +
                $"{device.Capabilities.MaxColorAttachments}.");
        }

        Release();
        Colors = Array.ConvertAll(source.ColorArray, color => TextureMirror.Sync(color.Texture, Cache));
        var colors = source.Colors.Select((color, i) => AttachmentFor(source, color, Colors[i].Texture)).ToArray();
        Attachment? depth = source switch
        {
            { DepthTexture: { } given } => new(TextureMirror.Sync(given, Cache).Texture),
            { DepthFormat: { } format } => new(Hidden(source, format)),
            _ => null,
        };
        var layout = new TargetLayout(
            Array.ConvertAll(colors, color => color.Texture.Description.Format), source.DepthFormat, source.Samples);
        lock (_layouts)
        {
            var key = $"{string.Join(',', layout.Colors)};{layout.Depth};{layout.Samples}";
            Layout = _layouts.TryAdd(key, layout) ? layout : _layouts[key];
        }

        Framebuffer = device.CreateFramebuffer(colors, depth);
        if (_hidden.Count > 0)
        {
            var hasOwnDepth = depth is not null && source.DepthTexture is null;
            var clear = new ClearValues(
                Color: source.Samples > 1 ? Color.Transparent : null,
                Depth: hasOwnDepth ? 1 : null,
                Stencil: hasOwnDepth && source.DepthFormat!.Value.HasStencil ? 0 : null);
            device.BeginPass(Framebuffer, clear);
            device.EndPass();
        }
    }

    private Attachment AttachmentFor(RenderTarget source, ColorAttachment color, DeviceTexture texture)
    {
        var attachment = source.Samples == 1
            ? new Attachment(texture, color.Layer)
            : new Attachment(Hidden(source, texture.Description.Format), 0, texture, color.Layer);
        return attachment with { Level = color.Level };
    }

    private DeviceTexture Hidden(RenderTarget source, PixelFormat format)
    {
        var description = new TextureDescription(
            TextureKind.Flat, format, source.Width, source.Height, 1, 1, TextureUses.Attachment, source.Samples);
        if (!Cache.Device.Supports(description))
        {
            throw new GraphicsException(
                $"The {source} asks for {source.Samples} samples of {format}, which " +
                $"{Cache.Device.Capabilities.Name} does not have. Try 4, or 1.");
        }

        _hidden.Add(
            Cache.Pool.Take(
                new(PoolKind.Attachment, 0, description),
                source.Label,
                (key, label) => new HiddenTexture(key, Cache.Device.CreateTexture(key.Texture, label))));
        Bytes += _hidden[^1].Bytes;
        return _hidden[^1].Texture;
    }

    private sealed class HiddenTexture(PoolKey key, DeviceTexture texture)
        : Pooled(key, TextureMirror.SizeInBytes(key.Texture))
    {
        public DeviceTexture Texture => texture;

        public override void Delete() => texture.Dispose();
    }
}
