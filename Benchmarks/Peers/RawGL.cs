using SDL;
using Silk.NET.OpenGL;
using static SDL.SDL3;

namespace Benchmarks.Peers;

/// <summary>A bare OpenGL context with one framebuffer, for the floors. The engine has started SDL.</summary>
internal sealed unsafe class RawGL : IDisposable
{
    private readonly SDL_Window* _window;
    private readonly SDL_GLContextState* _context;
    private readonly int _width;
    private readonly int _height;

    public RawGL(int width, int height)
    {
        _ = App.HasDisplay;
        _width = width;
        _height = height;
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MAJOR_VERSION, 3);
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MINOR_VERSION, 3);
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
        _window =
            SDL_CreateWindow("floor", 16, 16, SDL_WindowFlags.SDL_WINDOW_OPENGL | SDL_WindowFlags.SDL_WINDOW_HIDDEN);
        _context = SDL_GL_CreateContext(_window);
        Api = _context is not null
            ? GL.GetApi(name => SDL_GL_GetProcAddress(name))
            : throw new InvalidOperationException(SDL_GetError());
        Api.BindFramebuffer(GLEnum.Framebuffer, Api.GenFramebuffer());
        foreach (var (format, point) in new[]
        {
            (GLEnum.Rgba8, GLEnum.ColorAttachment0),
            (GLEnum.Depth24Stencil8, GLEnum.DepthStencilAttachment),
        })
        {
            var buffer = Api.GenRenderbuffer();
            Api.BindRenderbuffer(GLEnum.Renderbuffer, buffer);
            Api.RenderbufferStorage(GLEnum.Renderbuffer, format, (uint)width, (uint)height);
            Api.FramebufferRenderbuffer(GLEnum.Framebuffer, point, GLEnum.Renderbuffer, buffer);
        }

        Api.Viewport(0, 0, (uint)width, (uint)height);
        Api.ClearColor(0, 0, 0, 1);
    }

    public GL Api { get; }

    public void MakeCurrent() => SDL_GL_MakeCurrent(_window, _context);

    public uint UseProgram(string vertex, string fragment)
    {
        var program = Api.CreateProgram();
        foreach (var (type, source) in new[] { (GLEnum.VertexShader, vertex), (GLEnum.FragmentShader, fragment) })
        {
            var shader = Api.CreateShader(type);
            Api.ShaderSource(shader, "#version 330 core\n" + source);
            Api.CompileShader(shader);
            Api.AttachShader(program, shader);
        }

        Api.LinkProgram(program);
        Api.UseProgram(program);
        return Api.GetProgram(program, GLEnum.LinkStatus) != 0
            ? program
            : throw new InvalidOperationException(Api.GetProgramInfoLog(program));
    }

    /// <summary>Leaves it bound.</summary>
    public uint NewBuffer<T>(GLEnum target, ReadOnlySpan<T> data, GLEnum usage = GLEnum.StaticDraw)
        where T : unmanaged
    {
        var buffer = Api.GenBuffer();
        Api.BindBuffer(target, buffer);
        Api.BufferData(target, data, usage);
        return buffer;
    }

    public Image ReadScreen()
    {
        MakeCurrent();
        var image = new Image(_width, _height);
        Api.ReadPixels(0, 0, (uint)_width, (uint)_height, GLEnum.Rgba, GLEnum.UnsignedByte, image.Data.Write<byte>());
        return image.FlipVertically();
    }

    public void Dispose()
    {
        SDL_GL_DestroyContext(_context);
        SDL_DestroyWindow(_window);
    }
}
