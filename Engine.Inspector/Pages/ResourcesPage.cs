using System.Text.Json.Nodes;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Hosting;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;
using Engine.Graphics.Streaming;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

internal sealed class ResourcesPage(App app)
{
    private const int MaxRows = 200;
    private const int PreviewSide = 256;

    private readonly Numbering _numbers = new();

    private IEnumerable<(GraphicsResource Resource, long Bytes)> OnDevice => app.Renderer.Cache.Mirrors
        .Select(mirror => (Resource: mirror.Resource.TryGetTarget(out var resource) ? resource : null!, mirror.Bytes))
        .Where(pair => pair.Resource is { IsDisposed: false });

    public Reply List(Request _) => new JsonObject
    {
        ["bytes"] = app.Renderer.GpuBytes,
        ["capabilities"] =
            Describe(app.Renderer.Capabilities).ToJson(pair => new JsonArray(pair.Name, ValueText.Format(pair.Value))),
        ["pool"] = Describe(app.Renderer.Pool).ToJson(pair => new JsonArray(pair.Name, pair.Value)),
        ["kinds"] = OnDevice.GroupBy(pair => KindOf(pair.Resource)).OrderByDescending(
            kind => kind.Key == "Textures").ThenBy(
                kind => kind.Key, StringComparer.Ordinal).ToJson(kind => new JsonObject
                {
                    ["title"] = kind.Key,
                    ["total"] = kind.Count(),
                    ["bytes"] = kind.Sum(pair => pair.Bytes),
                    ["rows"] = kind.OrderByDescending(pair => pair.Bytes).Take(MaxRows).ToJson(pair => new JsonObject
                    {
                        ["id"] = _numbers.Of(pair.Resource),
                        ["label"] = pair.Resource.Label,
                        ["bytes"] = pair.Bytes,
                        ["details"] = Describe(pair.Resource) + (pair.Resource.IsReleased ? "; idle in a pool" : ""),
                        ["layers"] = pair.Resource is Texture texture && HasPicture(texture) ? texture.Layers : 0,
                        ["hasContents"] = pair.Resource is GeometryBuffer { Data.IsWiped: false },
                    }),
                }),
        ["programs"] = app.Renderer.Programs.Variants.CountBy(variant => variant.Translated.Description.Label)
            .ToJson(pair => new JsonArray(pair.Key, pair.Value)),
    };

    public Reply Preview(Request request)
    {
        var texture = Find<Texture>(request, "texture");
        var scale = Math.Min(1, (float)PreviewSide / Math.Max(texture.Width, texture.Height));
        var image = app.Renderer.RenderToImage(
            texture,
            Math.Max(1, (int)(texture.Width * scale)),
            Math.Max(1, (int)(texture.Height * scale)),
            request.Index("layer", 0));
        return new(
            "image/png",
            () => (image.Format == PixelFormat.Rgba32Float ? image.Convert(PixelFormat.Rgba8) : image).Encode());
    }

    public Reply Contents(Request request) =>
        BufferContents.Of(Find<GeometryBuffer>(request, "buffer"), request.Index("skip", 0));

    private static bool HasPicture(Texture texture) =>
        texture is { IsReleased: false, Sampler.Compare: null, Format: { IsDeviceOnly: false, IsInteger: false } };

    private static string KindOf(GraphicsResource resource) => resource switch
    {
        Texture => "Textures",
        GeometryBuffer => "Buffers",
        RenderTarget => "Render targets",
        Shape => "Shapes",
        _ => "Tables",
    };

    private static string Describe(GraphicsResource resource) => resource switch
    {
        Texture texture => $"{texture.Kind} {texture.Width}x{texture.Height}{(texture.Layers > 1 ? $"x{texture.Layers}" : "")} {texture.Format}, {texture.MipLevels} mip level(s), "
            + $"{texture.Sampler.MinFilter}/{texture.Sampler.MagFilter}, " +
                $"{texture.Sampler.WrapU}/{texture.Sampler.WrapV}",
        VertexBuffer buffer =>
            $"{buffer.Count} {(buffer.IsPerInstance ? "instances" : "vertices")} of {buffer.Stride} bytes, " +
            $"{buffer.Usage}: {string.Join(", ", buffer.Format.Fields.Select(field => field.Name))}",
        IndexBuffer buffer => $"{buffer.Count} indices of {buffer.Stride} bytes, {buffer.Usage}",
        RenderTarget target =>
            $"{target.Width}x{target.Height}, {target.Colors.Count} colour attachment(s), " +
            $"{target.DepthFormat?.ToString() ?? "no depth"}, {target.Samples} sample(s)",
        Shape shape => $"{shape.Primitive}, {shape.VertexCount} vertices, {shape.Indices?.Count ?? 0} indices",
        _ => "Transforms, uniform values and instances of one world",
    };

    private static (string Name, long Value)[] Describe(FramePool pool) =>
    [
        ("Leased frames", pool.Statistics.Leases),
        ("Idle resources", pool.Statistics.Idle),
        ("Idle bytes", pool.Statistics.IdleBytes),
        ("MemoryBudget in bytes", pool.MemoryBudget),
        ("Created", pool.Statistics.Created),
        ("Reused", pool.Statistics.Reused),
        ("Deleted", pool.Statistics.Deleted),
        ("Uploaded bytes", pool.Statistics.UploadedBytes),
        ("Downloaded bytes", pool.Statistics.DownloadedBytes),
    ];

    private static (string Name, object Value)[] Describe(DeviceCapabilities device) =>
    [
        (nameof(device.Backend), device.Backend),
        (nameof(device.Name), device.Name),
        (nameof(device.MaxTextureSize), device.MaxTextureSize),
        (nameof(device.MaxVolumeSize), device.MaxVolumeSize),
        (nameof(device.MaxLayers), device.MaxLayers),
        (nameof(device.MaxColorAttachments), device.MaxColorAttachments),
        (nameof(device.MaxSamples), device.MaxSamples),
        (nameof(device.MaxAnisotropy), device.MaxAnisotropy),
        (nameof(device.MaxLineWidth), device.MaxLineWidth),
        (nameof(device.CanSwitchMultisampling), device.CanSwitchMultisampling),
        (nameof(device.HasVolumeMipmaps), device.HasVolumeMipmaps),
        (nameof(device.HasTimers), device.HasTimers),
        (nameof(device.CanWrapTextures), device.CanWrapTextures),
    ];

    private T Find<T>(Request request, string kind)
        where T : class => _numbers.Find(OnDevice.Select(pair => pair.Resource).OfType<T>(), request.Index("id"), kind);
}
