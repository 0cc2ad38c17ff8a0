using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Silk.NET.OpenGL;
using Sampler = Engine.Graphics.Devices.Sampler;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>A texture, or a renderbuffer for what is never sampled.</summary>
internal sealed unsafe class GLTexture : DeviceTexture
{
    /// <summary>A texture unit that no program reads, so that editing a texture disturbs no binding.</summary>
    public const GLEnum ScratchUnit = GLEnum.Texture20;

    private readonly GL _gl;

    public GLTexture(GL gl, TextureDescription description, uint foreignName)
        : base(description)
    {
        _gl = gl;
        Name = foreignName;
        IsForeign = true;
    }

    public GLTexture(GL gl, TextureDescription description)
        : base(description)
    {
        _gl = gl;
        if (IsRenderbuffer)
        {
            gl.BindRenderbuffer(GLEnum.Renderbuffer, Name = gl.GenRenderbuffer());
            gl.RenderbufferStorageMultisample(
                GLEnum.Renderbuffer,
                description.Samples > 1 ? (uint)description.Samples : 0,
                Format.Internal,
                (uint)description.Width,
                (uint)description.Height);
            return;
        }

        Name = gl.GenTexture();
        BindForEditing();
        gl.TexParameter(Target, GLEnum.TextureMaxLevel, description.MipLevels - 1);
        for (var level = 0; level < description.MipLevels; level++)
        {
            Allocate(level);
        }
    }

    public uint Name { get; }

    /// <summary>Whether other code made it, and owns it.</summary>
    public bool IsForeign { get; }

    public GLEnum Target => Description.Kind.ToGL();

    public (GLEnum Internal, GLEnum Layout, GLEnum Type) Format => Description.Format.ToGL()!.Value;

    private bool IsRenderbuffer => (Description.Uses & TextureUses.Sampled) == 0;

    private bool IsLayered => Description.Kind is TextureKind.Array or TextureKind.Volume;

    public void BindForEditing()
    {
        _gl.ActiveTexture(ScratchUnit);
        _gl.BindTexture(Target, Name);
    }

    /// <summary>Whether OpenGL holds each level of each face, at the size that the description gives.</summary>
    public bool HasEveryImage()
    {
        BindForEditing();
        var faces = Description.Kind == TextureKind.Cube ? Description.Layers : 1;
        for (var level = 0; level < Description.MipLevels; level++)
        {
            for (var face = 0; face < faces; face++)
            {
                _gl.GetTexLevelParameter(FaceTarget(face), level, GLEnum.TextureWidth, out int width);
                _gl.GetTexLevelParameter(FaceTarget(face), level, GLEnum.TextureHeight, out int height);
                _gl.GetTexLevelParameter(FaceTarget(face), level, GLEnum.TextureDepth, out int depth);
                if ((width, height) != Description.SizeOf(level) || (IsLayered && depth != DepthOf(level)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary><paramref name="data"/> is an offset if an unpack buffer is bound.</summary>
    public void Write(in TextureRegion region, void* data, int rowBytes)
    {
        var (x, y, width, height) = region.Area;
        BindForEditing();
        if (Description.Format.IsCompressed)
        {
            var bytes = (uint)Description.Format.ByteCount(width, height);
            if (IsLayered)
            {
                _gl.CompressedTexSubImage3D(
                    Target, region.Level, x, y, region.Layer, (uint)width, (uint)height, 1, Format.Internal, bytes,
                    data);
            }
            else
            {
                _gl.CompressedTexSubImage2D(
                    FaceTarget(region.Layer), region.Level, x, y, (uint)width, (uint)height, Format.Internal, bytes,
                    data);
            }

            return;
        }

        _gl.PixelStore(GLEnum.UnpackRowLength, rowBytes / Description.Format.BlockBytes);
        if (IsLayered)
        {
            _gl.TexSubImage3D(
                Target, region.Level, x, y, region.Layer, (uint)width, (uint)height, 1, Format.Layout, Format.Type,
                data);
        }
        else
        {
            _gl.TexSubImage2D(
                FaceTarget(region.Layer), region.Level, x, y, (uint)width, (uint)height, Format.Layout, Format.Type,
                data);
        }

        _gl.PixelStore(GLEnum.UnpackRowLength, 0);
    }

    /// <summary>
    /// For formats that no framebuffer takes. OpenGL 3.3 gives only a whole level, with all its layers.
    /// </summary>
    public void Read(in TextureRegion region, Span<byte> destination)
    {
        var (width, height) = Description.SizeOf(region.Level);
        var pixelBytes = Description.Format.BlockBytes;
        var level = new byte[(long)width * height * pixelBytes * (IsLayered ? Description.Layers : 1)];
        BindForEditing();
        _gl.GetTexImage(FaceTarget(region.Layer), region.Level, Format.Layout, Format.Type, level.AsSpan());
        var firstRow = (IsLayered ? region.Layer * height : 0) + region.Area.Y;
        var rowBytes = region.Area.Width * pixelBytes;
        for (var y = 0; y < region.Area.Height; y++)
        {
            var start = (((firstRow + y) * width) + region.Area.X) * pixelBytes;
            level.AsSpan(start, rowBytes).CopyTo(destination[(y * rowBytes)..]);
        }
    }

    public void Attach(GLEnum framebuffer, GLEnum point, int layer, int level)
    {
        if (IsRenderbuffer)
        {
            _gl.FramebufferRenderbuffer(framebuffer, point, GLEnum.Renderbuffer, Name);
        }
        else if (IsLayered)
        {
            _gl.FramebufferTextureLayer(framebuffer, point, Name, level, layer);
        }
        else
        {
            _gl.FramebufferTexture2D(framebuffer, point, FaceTarget(layer), Name, level);
        }
    }

    public override void Dispose()
    {
        if (IsRenderbuffer)
        {
            _gl.DeleteRenderbuffer(Name);
        }
        else if (!IsForeign)
        {
            _gl.DeleteTexture(Name);
        }
    }

    private GLEnum FaceTarget(int layer) =>
        Description.Kind == TextureKind.Cube ? GLEnum.TextureCubeMapPositiveX + layer : Target;

    private int DepthOf(int level) =>
        Description.Kind == TextureKind.Volume ? Math.Max(1, Description.Layers >> level) : Description.Layers;

    private void Allocate(int level)
    {
        var width = Math.Max(1, Description.Width >> level);
        var height = Math.Max(1, Description.Height >> level);
        if (IsLayered)
        {
            var depth = DepthOf(level);
            if (Description.Format.IsCompressed)
            {
                var bytes = (uint)(Description.Format.ByteCount(width, height) * depth);
                _gl.CompressedTexImage3D(
                    Target, level, Format.Internal, (uint)width, (uint)height, (uint)depth, 0, bytes, null);
                return;
            }

            _gl.TexImage3D(
                Target, level, (int)Format.Internal, (uint)width, (uint)height, (uint)depth, 0, Format.Layout,
                Format.Type, null);
            return;
        }

        for (var face = 0; face < Description.Layers; face++)
        {
            if (Description.Format.IsCompressed)
            {
                _gl.CompressedTexImage2D(
                    FaceTarget(face),
                    level,
                    Format.Internal,
                    (uint)width,
                    (uint)height,
                    0,
                    (uint)Description.Format.ByteCount(width, height),
                    null);
            }
            else
            {
                _gl.TexImage2D(
                    FaceTarget(face), level, (int)Format.Internal, (uint)width, (uint)height, 0, Format.Layout,
                    Format.Type, null);
            }
        }
    }
}

internal sealed class GLSampler : DeviceSampler
{
    private readonly GL _gl;

    public GLSampler(GL gl, in Sampler sampler)
    {
        _gl = gl;
        Name = gl.GenSampler();
        Set(GLEnum.TextureMagFilter, sampler.MagFilter == Filter.Linear ? GLEnum.Linear : GLEnum.Nearest);
        Set(GLEnum.TextureMinFilter, (sampler.MinFilter, sampler.MipFilter) switch
        {
            (Filter.Linear, Filter.Linear) => GLEnum.LinearMipmapLinear,
            (Filter.Linear, _) => GLEnum.LinearMipmapNearest,
            (_, Filter.Linear) => GLEnum.NearestMipmapLinear,
            _ => GLEnum.NearestMipmapNearest,
        });
        Set(GLEnum.TextureWrapS, sampler.WrapU.ToGL());
        Set(GLEnum.TextureWrapT, sampler.WrapV.ToGL());
        Set(GLEnum.TextureWrapR, sampler.WrapW.ToGL());
        gl.SamplerParameter(Name, GLEnum.TextureMinLod, sampler.MinLod);
        gl.SamplerParameter(Name, GLEnum.TextureMaxLod, sampler.MaxLod ?? 1000);
        if (sampler.MaxAnisotropy > 1)
        {
            gl.SamplerParameter(Name, GLEnum.TextureMaxAnisotropy, sampler.MaxAnisotropy);
        }

        if (sampler.Compare is { } compare)
        {
            Set(GLEnum.TextureCompareMode, GLEnum.CompareRefToTexture);
            Set(GLEnum.TextureCompareFunc, compare.ToGL());
        }
    }

    public uint Name { get; }

    public override void Dispose() => _gl.DeleteSampler(Name);

    private void Set(GLEnum parameter, GLEnum value) => _gl.SamplerParameter(Name, parameter, (int)value);
}
