using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Silk.NET.OpenGL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.OpenGL;

internal sealed unsafe partial class GLDevice
{
    private readonly Queue<nint> _fences = new(64);
    private readonly (GLTexture? Texture, GLSampler? Sampler)[] _units =
        new (GLTexture?, GLSampler?)[GLProgram.FirstTableUnit];
    private GLFramebuffer? _framebuffer;
    private GLProgram? _program;
    private GLGeometry? _geometry;
    private GLEnum _mode;
    private long _finished;

    public override void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear)
    {
        _framebuffer = (GLFramebuffer)framebuffer;
        _lastPassFence = PendingFence;
        _gl.BindFramebuffer(GLEnum.Framebuffer, _framebuffer.Name);
        if (!clear.IsEmpty)
        {
            var color = clear.Color ?? default;
            var clearsTogether = clear.Color is not null && !_framebuffer.HasIntegers;
            _state.OpenMasks();
            if (clear.Color is not null && !clearsTogether)
            {
                ClearEachColor(clear);
            }

            _gl.ClearColor(color.R, color.G, color.B, color.A);
            _gl.ClearDepth((double)(clear.Depth ?? 1));
            _gl.ClearStencil(clear.Stencil ?? 0);
            _gl.Clear(
                (clearsTogether ? ClearBufferMask.ColorBufferBit : 0) |
                (clear.Depth is null ? 0 : ClearBufferMask.DepthBufferBit) |
                (clear.Stencil is null ? 0 : ClearBufferMask.StencilBufferBit));
        }

        _gl.Enable(GLEnum.ScissorTest);
    }

    public override void SetViewport(PixelRect area, float nearDepth, float farDepth)
    {
        _gl.Viewport(area.X, area.Y, (uint)area.Width, (uint)area.Height);
        _gl.DepthRange((double)nearDepth, farDepth);
    }

    public override void SetScissor(PixelRect area) => _gl.Scissor(area.X, area.Y, (uint)area.Width, (uint)area.Height);

    public override void SetTables(DeviceBuffer instances, DeviceBuffer transforms, DeviceBuffer values)
    {
        var unit = GLEnum.Texture0 + GLProgram.FirstTableUnit;
        foreach (var table in (ReadOnlySpan<DeviceBuffer>)[instances, transforms, values])
        {
            ((GLBuffer)table).LastUse = PendingFence;
            _gl.ActiveTexture(unit++);
            _gl.BindTexture(GLEnum.TextureBuffer, ((GLBuffer)table).Texture);
        }
    }

    public override void SetPipeline(DevicePipeline pipeline)
    {
        var given = (GLPipeline)pipeline;
        if (_program != given.Program)
        {
            _gl.UseProgram((_program = given.Program).Name);
            _state.Switch(GLEnum.ProgramPointSize, _program.Description.SetsPointSize);
            _state.EnableClipDistances(_program.Description.ClipDistances);
        }

        _state.Apply(given.State, given.Unwritten);
        _mode = given.Mode;
    }

    public override void SetUniforms(ReadOnlySpan<byte> block)
    {
        fixed (byte* rows = block)
        {
            _gl.Uniform4(
                _program!.RowsLocation,
                (uint)Math.Min(block.Length / 16, ProgramDescription.MostOpenGLRows),
                (uint*)rows);
        }
    }

    public override void SetTexture(int slot, DeviceTexture texture, DeviceSampler sampler)
    {
        ref var bound = ref _units[slot];
        if (bound.Texture != texture)
        {
            bound.Texture = (GLTexture)texture;
            _gl.ActiveTexture(GLEnum.Texture0 + slot);
            _gl.BindTexture(bound.Texture.Target, bound.Texture.Name);
        }

        if (bound.Sampler != sampler)
        {
            bound.Sampler = (GLSampler)sampler;
            _gl.BindSampler((uint)slot, bound.Sampler.Name);
        }
    }

    public override void SetGeometry(DeviceGeometry geometry)
    {
        if (_geometry != geometry)
        {
            _geometry = (GLGeometry)geometry;
            _gl.BindVertexArray(_geometry.Name);
        }
    }

    public override void Draw(in DrawCall call)
    {
        SetRecords(call.FirstWord, call.RecordWords);
        if (_geometry!.IndexBytes == 0)
        {
            _gl.DrawArraysInstanced(_mode, call.First, (uint)call.Count, (uint)call.Instances);
            return;
        }

        var offset = (void*)((nint)call.First * _geometry.IndexBytes);
        _gl.DrawElementsInstancedBaseVertex(
            _mode, (uint)call.Count, _geometry.IndexType, offset, (uint)call.Instances, call.BaseVertex);
    }

    public override void DrawMany(DeviceBuffer commands, int first, int count, int firstWord, int recordWords)
    {
        SetRecords(firstWord, recordWords);
        var buffer = (GLBuffer)commands;
        buffer.LastUse = PendingFence;
        _gl.BindBuffer(GLEnum.DrawIndirectBuffer, buffer.Name);
        _gl.MultiDrawElementsIndirect(_mode, _geometry!.IndexType, (void*)(first * IndirectDraw.Bytes), (uint)count, 0);
    }

    public override void EndPass()
    {
        foreach (var color in _framebuffer!.Colors)
        {
            if (color.Resolve is { } resolved)
            {
                var whole = new PixelRect(0, 0, color.Texture.Description.Width, color.Texture.Description.Height);
                Blit(
                    color.Texture, new(whole), resolved, new(whole, color.ResolveLayer, color.Level), Filter.Nearest,
                    flipsRows: false);
            }
        }

        // Other code that shares the context may bind its own objects between passes.
        Array.Clear(_units);
        _framebuffer = null;
        _program = null;
        _geometry = null;
    }

    public override void EndFrame(DeviceTexture? picture)
    {
        if (picture is not null && _window?.PixelSize is { X: > 0, Y: > 0 } size)
        {
            // The picture is already encoded, whatever the window's own format says.
            _state.OpenMasks();
            _gl.Disable(GLEnum.FramebufferSrgb);
            _copier.Blit(
                (GLTexture)picture,
                new(new(0, 0, picture.Description.Width, picture.Description.Height)),
                null,
                new(new(0, 0, size.X, size.Y)),
                Filter.Nearest,
                flipsRows: true);
            _gl.Enable(GLEnum.FramebufferSrgb);
            SDL_GL_SwapWindow(_window.Handle);
        }

        SubmitFrame();
        _staging.Trim();
        PollErrors();
    }

    public override void SetVSync(bool enabled) => SDL_GL_SetSwapInterval(enabled ? 1 : 0);

    public override long Submit()
    {
        ThrowIfLost();
        _fences.Enqueue(_gl.FenceSync(GLEnum.SyncGpuCommandsComplete, 0u));
        _gl.Flush();
        return PendingFence++;
    }

    public override bool HasFinished(long fence) => IsHeldBehind || IsLost ? fence <= WaitedFence : Reach(fence, 0);

    protected override void WaitForSubmitted(long fence)
    {
        while (!Reach(fence, 1_000_000_000))
        {
        }
    }

    private void ClearEachColor(in ClearValues clear)
    {
        for (var i = 0; i < _framebuffer!.Colors.Length; i++)
        {
            var format = _framebuffer.Colors[i].Texture.Description.Format;
            var words = clear.ColorWords(format);
            switch (format.Traits.Numbers)
            {
                case NumberKind.Int:
                    _gl.ClearBuffer(GLEnum.Color, i, (int*)&words);
                    break;
                case NumberKind.UInt:
                    _gl.ClearBuffer(GLEnum.Color, i, (uint*)&words);
                    break;
                default:
                    _gl.ClearBuffer(GLEnum.Color, i, (float*)&words);
                    break;
            }
        }
    }

    private void SetRecords(int firstWord, int recordWords)
    {
        if (_program!.Draw != (firstWord, recordWords))
        {
            _program.Draw = (firstWord, recordWords);
            _gl.Uniform2(_program.DrawLocation, firstWord, recordWords);
        }
    }

    private bool Reach(long fence, ulong nanoseconds)
    {
        while (_finished < fence && _fences.TryPeek(out var oldest))
        {
            var outcome = _gl.ClientWaitSync(oldest, 0u, nanoseconds);
            if (outcome == GLEnum.TimeoutExpired)
            {
                break;
            }

            if (outcome is not (GLEnum.AlreadySignaled or GLEnum.ConditionSatisfied))
            {
                throw Lose($"waiting for the GPU failed with {_gl.GetError()}");
            }

            _gl.DeleteSync(_fences.Dequeue());
            _finished++;
        }

        return _finished >= fence;
    }
}
