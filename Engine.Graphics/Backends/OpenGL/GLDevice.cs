using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Silk.NET.OpenGL;
using BufferKind = Engine.Graphics.Devices.BufferKind;
using PixelFormat = Engine.Graphics.Imaging.PixelFormat;
using Sampler = Engine.Graphics.Devices.Sampler;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>
/// The seam on OpenGL 3.3 core. Targets are drawn upside down, so that row 0 is the top, and turned when shown.
/// </summary>
internal sealed unsafe partial class GLDevice : Device
{
    private readonly GLContext _context;
    private readonly GL _gl;
    private readonly GLState _state;
    private readonly GLCopier _copier;
    private readonly SdlWindow? _window;
    private readonly bool _pollsErrors;
    private readonly bool _keepsBuffersMapped;
    private readonly Staging _staging;

    // Null where there are no compute shaders.
    private readonly GLScatter? _scatter;

    public GLDevice(DeviceOptions options, SdlWindow? window)
        : this(new GLContext(window, options.Validate), options, window)
    {
    }

    public GLDevice(GLContext context, DeviceOptions options, SdlWindow? window)
    {
        _context = context;
        _window = window;
        _gl = _context.Api;
        _state = new(_gl);
        _copier = new(_gl);
        _pollsErrors = options.Validate && !_context.HasDebugOutput;
        _keepsBuffersMapped = _context.Has(44, "GL_ARB_buffer_storage");
        _staging = new(this);
        _scatter = _context.Version >= 43 ? new(_gl) : null;
        Dialect = GlslDialect.OpenGL33;
        if (_context.Has(45, "GL_ARB_clip_control"))
        {
            _gl.ClipControl(GLEnum.LowerLeft, GLEnum.ZeroToOne);
            HasMultiDraw = _context.Has(43, "GL_ARB_multi_draw_indirect") && _context.Has(42, "GL_ARB_base_instance") &&
                _context.Has("GL_ARB_shader_draw_parameters");
            Dialect = HasMultiDraw ? GlslDialect.OpenGLMultiDraw : GlslDialect.OpenGL45;
        }

        // All as Vulkan has it.
        _gl.PixelStore(GLEnum.PackAlignment, 1);
        _gl.PixelStore(GLEnum.UnpackAlignment, 1);
        _gl.Enable(GLEnum.TextureCubeMapSeamless);
        _gl.Enable(GLEnum.FramebufferSrgb);
        _gl.Disable(GLEnum.Dither);
        _gl.ProvokingVertex(GLEnum.FirstVertexConvention);
        _gl.PointParameter(GLEnum.PointSpriteCoordOrigin, (int)GLEnum.LowerLeft);
        var lineWidths = stackalloc float[2];
        _gl.GetFloat(GLEnum.AliasedLineWidthRange, lineWidths);
        Capabilities = new()
        {
            Backend = Backend.OpenGL,
            Name = $"{_gl.GetStringS(GLEnum.Renderer)}, OpenGL {_gl.GetStringS(GLEnum.Version)}",
            MaxTextureSize = _gl.GetInteger(GLEnum.MaxTextureSize),
            MaxVolumeSize = _gl.GetInteger(GLEnum.Max3DTextureSize),
            MaxLayers = _gl.GetInteger(GLEnum.MaxArrayTextureLayers),
            MaxColorAttachments = Math.Min(8, _gl.GetInteger(GLEnum.MaxDrawBuffers)),
            MaxSamples = Math.Min(8, _gl.GetInteger(GLEnum.MaxSamples)),
            MaxAnisotropy = _context.Has(46, "GL_EXT_texture_filter_anisotropic")
                ? _gl.GetFloat(GLEnum.MaxTextureMaxAnisotropy)
                : 1,
            MaxLineWidth = OperatingSystem.IsMacOS() ? 1 : lineWidths[1],
            CanSwitchMultisampling = true,
            HasVolumeMipmaps = true,
            HasTimers = true,
            CanWrapTextures = true,
            MaxTableRows = _gl.GetInteger(GLEnum.MaxTextureBufferSize),
        };
    }

    public override DeviceCapabilities Capabilities { get; }

    public override GlslDialect Dialect { get; }

    public override bool HasMultiDraw { get; }

    internal GL Api => _gl;

    public override void Activate()
    {
        // This also runs on the way to closing, so the error waits for the next frame or read.
        if (!_context.TryMakeCurrent())
        {
            Lose($"its context cannot be made current ({SDL.SDL3.SDL_GetError()})");
        }
    }

    public override bool Supports(in TextureDescription description)
    {
        var format = description.Format;
        if (format.ToGL() is null || description.Samples > Capabilities.MaxSamples)
        {
            return false;
        }

        if (!IsAttachable(format) && description.Uses != TextureUses.Sampled)
        {
            return false;
        }

        return format.Linear switch
        {
            { IsCompressed: true } when description.Kind == TextureKind.Volume => false,
            PixelFormat.Dxt1 or PixelFormat.Dxt3 or PixelFormat.Dxt5 =>
                _context.Has("GL_EXT_texture_compression_s3tc") &&
                    (!format.IsSrgb || _context.Has("GL_EXT_texture_sRGB")),
            PixelFormat.Bc6H or PixelFormat.Bc6HSigned or PixelFormat.Bc7 =>
                _context.Has(42, "GL_ARB_texture_compression_bptc"),
            PixelFormat.Etc1 or PixelFormat.Etc2Rgb or PixelFormat.Etc2RgbA1 or PixelFormat.Etc2Rgba =>
                _context.Has(43, "GL_ARB_ES3_compatibility"),
            { IsAstc: true } => _context.Has("GL_KHR_texture_compression_astc_ldr"),
            PixelFormat.Rgb565 or PixelFormat.Rgba4444 or PixelFormat.Rgba5551 =>
                description.Uses == TextureUses.Sampled && _context.Has(41, "GL_ARB_ES2_compatibility"),
            _ => true,
        };
    }

    public override DeviceBuffer CreateBuffer(BufferKind kind, int size, BufferUsage usage, string label) =>
        Allocated(new GLBuffer(_gl, kind, size, usage), label);

    public override DeviceTexture CreateTexture(in TextureDescription description, string label) =>
        Allocated(new GLTexture(_gl, description), label);

    public override DeviceTexture WrapTexture(uint name, in TextureDescription description)
    {
        var texture = new GLTexture(_gl, description, name);
        RequireAsDescribed(texture);

        // Samplers here always ask for mip levels, and a texture that lacks those it claims would read as black.
        _gl.TexParameter(texture.Target, GLEnum.TextureMaxLevel, description.MipLevels - 1);
        return texture;
    }

    public override uint NativeNameOf(DeviceTexture texture) => ((GLTexture)texture).Name;

    public override void WriteTexture(
        DeviceTexture texture, in TextureRegion region, ReadOnlySpan<byte> data, int rowBytes)
    {
        fixed (byte* first = data)
        {
            ((GLTexture)texture).Write(region, first, rowBytes);
        }
    }

    public override void ReadTexture(DeviceTexture texture, in TextureRegion region, Span<byte> destination)
    {
        ThrowIfLost();
        if (texture is GLTexture { IsForeign: true } foreign)
        {
            // Its owner may have resized it since, and OpenGL writes as many bytes as it has now.
            RequireAsDescribed(foreign);
        }

        if (!IsAttachable(texture.Description.Format))
        {
            ((GLTexture)texture).Read(region, destination);
            return;
        }

        fixed (byte* first = destination)
        {
            _copier.Read((GLTexture)texture, region, first);
        }
    }

    public override void Blit(
        DeviceTexture source,
        in TextureRegion from,
        DeviceTexture target,
        in TextureRegion to,
        Filter filter,
        bool flipsRows)
    {
        _state.OpenMasks();
        _copier.Blit((GLTexture)source, from, (GLTexture)target, to, filter, flipsRows);
    }

    public override DeviceTransfer CreateTransfer(int size, bool isDownload) =>
        Allocated(new GLTransfer(_gl, size, isDownload, !isDownload && _keepsBuffersMapped), "transfer");

    public override void Download(DeviceTexture texture, in TextureRegion region, DeviceTransfer target)
    {
        _gl.BindBuffer(GLEnum.PixelPackBuffer, ((GLTransfer)target).Name);
        _copier.Read((GLTexture)texture, region, (void*)((GLTransfer)target).Start);
        _gl.BindBuffer(GLEnum.PixelPackBuffer, 0);
    }

    public override void Upload(DeviceTransfer source, int rowBytes, DeviceTexture texture, in TextureRegion region)
    {
        _gl.BindBuffer(GLEnum.PixelUnpackBuffer, ((GLTransfer)source).Name);
        ((GLTexture)texture).Write(region, null, rowBytes);
        _gl.BindBuffer(GLEnum.PixelUnpackBuffer, 0);
    }

    public override void GenerateMipmaps(DeviceTexture texture)
    {
        ((GLTexture)texture).BindForEditing();
        _gl.GenerateMipmap(((GLTexture)texture).Target);
    }

    public override DeviceSampler CreateSampler(in Sampler sampler) => new GLSampler(_gl, sampler);

    public override DeviceTimer CreateTimer() => new GLTimer(_gl);

    public override bool CanCreateProgram(ProgramDescription description) => true;

    public override void CacheProgram(ProgramDescription description)
    {
        // OpenGL drivers keep their own caches.
    }

    public override DeviceProgram CreateProgram(ProgramDescription description)
    {
        var program = new GLProgram(_gl, description);
        _gl.UseProgram(_program?.Name ?? 0);
        return program;
    }

    public override DevicePipeline CreatePipeline(in PipelineDescription description)
    {
        ((GLProgram)description.Program).Description.RequireOutputsFit(description.Target);
        return new GLPipeline(description);
    }

    public override DeviceGeometry CreateGeometry(
        VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes)
    {
        var geometry = new GLGeometry(_gl, layout, streams, indices, indexBytes);
        _gl.BindVertexArray(_geometry?.Name ?? 0);
        return geometry;
    }

    public override DeviceFramebuffer CreateFramebuffer(ReadOnlySpan<Attachment> colors, Attachment? depth) =>
        new GLFramebuffer(_gl, colors, depth);

    public override void Dispose()
    {
        PollErrors();
        _scatter?.Dispose();
        _staging.Dispose();
        _context.Dispose();
    }

    private static bool IsAttachable(PixelFormat format) =>
        !format.IsCompressed && format.Traits.Type is not (ChannelType.SNorm8 or ChannelType.Rgb9E5);

    private void RequireAsDescribed(GLTexture foreign)
    {
        // Only an error tells of a wrong target, so those that other code left behind must go first.
        ClearErrors();
        var hasImages = _gl.IsTexture(foreign.Name) && foreign.HasEveryImage();
        if (_gl.GetError() == GLEnum.NoError && hasImages)
        {
            return;
        }

        var wanted = foreign.Description;
        var kind = wanted.Kind == TextureKind.Flat ? "2D" : $"{wanted.Kind}";
        throw new ArgumentException(
            $"OpenGL name {foreign.Name} is not a {kind} texture of {wanted.Width}x{wanted.Height} in this " +
            $"renderer's context, with {wanted.Layers} layers and {wanted.MipLevels} levels.");
    }

    private void ClearErrors()
    {
        // A driver may keep a flag for each kind of error, and a lost context may never run out of them.
        const int ErrorKinds = 8;
        for (var i = 0; i < ErrorKinds; i++)
        {
            var error = _gl.GetError();
            if (error == GLEnum.NoError)
            {
                return;
            }

            Report(error);
        }
    }

    private T Allocated<T>(T created, string label)
        where T : DeviceObject
    {
        var error = _gl.GetError();
        if (error == GLEnum.OutOfMemory)
        {
            created.Dispose();
            throw new GraphicsException(
                $"{Capabilities.Name} has no memory left for \"{label}\". " +
                $"Make it smaller, or dispose what is not needed.");
        }

        Report(error);
        return created;
    }

    private void PollErrors() => Report(_pollsErrors ? _gl.GetError() : GLEnum.NoError);

    private void Report(GLEnum error)
    {
        if (_pollsErrors && error != GLEnum.NoError)
        {
            Log.Write(LogLevel.Error, $"OpenGL: {error}");
        }
    }
}
