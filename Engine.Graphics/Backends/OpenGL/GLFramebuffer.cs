using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Silk.NET.OpenGL;

namespace Engine.Graphics.Backends.OpenGL;

internal sealed class GLFramebuffer : DeviceFramebuffer
{
    private readonly GL _gl;

    public GLFramebuffer(GL gl, ReadOnlySpan<Attachment> colors, Attachment? depth)
    {
        _gl = gl;
        Name = gl.GenFramebuffer();
        Colors = [.. colors];
        gl.BindFramebuffer(GLEnum.Framebuffer, Name);
        Span<GLEnum> points = stackalloc GLEnum[Math.Max(1, colors.Length)];
        points[0] = GLEnum.None;
        for (var i = 0; i < colors.Length; i++)
        {
            points[i] = GLEnum.ColorAttachment0 + i;
            ((GLTexture)colors[i].Texture).Attach(GLEnum.Framebuffer, points[i], colors[i].Layer, colors[i].DrawnLevel);
        }

        if (depth is { Texture: GLTexture texture })
        {
            texture.Attach(GLEnum.Framebuffer, texture.Description.Format.AttachmentPoint(0), depth.Value.Layer, 0);
        }

        gl.DrawBuffers(points);
        gl.ReadBuffer(points[0]);
        if (gl.CheckFramebufferStatus(GLEnum.Framebuffer) is var status and not GLEnum.FramebufferComplete)
        {
            Dispose();
            var formats = string.Join(", ", Colors.Select(color => color.Texture.Description.Format));
            throw new GraphicsException($"OpenGL cannot draw into {formats} here: {status}. Try another format.");
        }
    }

    public uint Name { get; }

    public Attachment[] Colors { get; }

    public bool HasIntegers => Array.Exists(Colors, static color => color.Texture.Description.Format.IsInteger);

    public override void Dispose() => _gl.DeleteFramebuffer(Name);
}

/// <summary>Copies out of textures, through two framebuffers that hold nothing between calls.</summary>
internal sealed unsafe class GLCopier(GL gl)
{
    private readonly uint _reading = NewReader(gl);
    private readonly uint _drawing = gl.GenFramebuffer();

    /// <summary><paramref name="destination"/> is an offset if a pack buffer is bound.</summary>
    public void Read(GLTexture texture, in TextureRegion region, void* destination)
    {
        Attach(GLEnum.ReadFramebuffer, texture, region);

        // Reading checks the draw framebuffer too, and Mesa remarks on the empty one that a blit leaves bound.
        gl.BindFramebuffer(GLEnum.DrawFramebuffer, _reading);
        gl.ReadPixels(
            region.Area.X, region.Area.Y, (uint)region.Area.Width, (uint)region.Area.Height, texture.Format.Layout,
            texture.Format.Type, destination);
        Detach(GLEnum.ReadFramebuffer, texture);
    }

    /// <summary>A null target is the window. The scissor test must be off.</summary>
    public void Blit(
        GLTexture source, in TextureRegion from, GLTexture? target, in TextureRegion to, Filter filter, bool flipsRows)
    {
        Attach(GLEnum.ReadFramebuffer, source, from);
        if (target is null)
        {
            gl.BindFramebuffer(GLEnum.DrawFramebuffer, 0);
        }
        else
        {
            Attach(GLEnum.DrawFramebuffer, target, to);
        }

        var a = from.Area;
        var b = to.Area;
        var (top, bottom) = flipsRows ? (b.Y + b.Height, b.Y) : (b.Y, b.Y + b.Height);
        gl.BlitFramebuffer(
            a.X,
            a.Y,
            a.X + a.Width,
            a.Y + a.Height,
            b.X,
            top,
            b.X + b.Width,
            bottom,
            (uint)GLEnum.ColorBufferBit,
            filter == Filter.Linear ? GLEnum.Linear : GLEnum.Nearest);
        Detach(GLEnum.ReadFramebuffer, source);
        if (target is not null)
        {
            Detach(GLEnum.DrawFramebuffer, target);
        }
    }

    // Before OpenGL 4.1, a draw buffer with nothing attached makes even reading depth fail.
    private static uint NewReader(GL gl)
    {
        var name = gl.GenFramebuffer();
        gl.BindFramebuffer(GLEnum.DrawFramebuffer, name);
        gl.DrawBuffer(GLEnum.None);
        return name;
    }

    private void Attach(GLEnum binding, GLTexture texture, in TextureRegion region)
    {
        var point = texture.Description.Format.AttachmentPoint(0);
        gl.BindFramebuffer(binding, binding == GLEnum.ReadFramebuffer ? _reading : _drawing);
        texture.Attach(binding, point, region.Layer, region.Level);
        if (binding == GLEnum.ReadFramebuffer)
        {
            gl.ReadBuffer(point == GLEnum.ColorAttachment0 ? point : GLEnum.None);
        }
    }

    private void Detach(GLEnum binding, GLTexture texture) =>
        gl.FramebufferRenderbuffer(binding, texture.Description.Format.AttachmentPoint(0), GLEnum.Renderbuffer, 0);
}
