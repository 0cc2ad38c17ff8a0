using System.Runtime.InteropServices;
using Engine.Graphics.Backends.OpenGL;
using Silk.NET.OpenGL;

namespace Engine.Graphics.Tests.Backends;

/// <summary>A software driver runs commands in turn, so a missing barrier shows only in the calls.</summary>
public unsafe class ScatterBarrierTests
{
    private const uint Dispatched = 0;

    private static readonly List<uint> _calls = [];

    [Fact]
    public void TheShaderWaitsForEarlierDrawsAndLaterDrawsWaitForIt() => Gpu.Run(() =>
    {
        Gpu.RendererFor(Backend.OpenGL);
        using var context = new GLContext(null, validate: true);
        Assert.SkipWhen(context.Version < 43, "This driver has no compute shaders.");
        var gl = GL.GetApi(AddressOf);
        using var scatter = new GLScatter(gl);
        using var list = new GLTransfer(gl, 32, isDownload: false, staysMapped: false);
        using var table = new GLBuffer(gl, Devices.BufferKind.RowTable, 16, BufferUsage.Stream);

        scatter.Run(list, offset: 0, bytes: 32, pieces: 1, table);

        Assert.Equal(1, _calls.IndexOf(Dispatched));
        Assert.NotEqual(0u, _calls[0] & (uint)MemoryBarrierMask.ShaderStorageBarrierBit);
        Assert.NotEqual(0u, _calls[2] & (uint)MemoryBarrierMask.TextureFetchBarrierBit);
        Assert.NotEqual(0u, _calls[2] & (uint)MemoryBarrierMask.CommandBarrierBit);
    });

    private static nint AddressOf(string function) => function switch
    {
        "glMemoryBarrier" => (nint)(delegate* unmanaged<uint, void>)&NoteBarrier,
        "glDispatchCompute" => (nint)(delegate* unmanaged<uint, uint, uint, void>)&NoteDispatch,
        _ => SDL.SDL3.SDL_GL_GetProcAddress(function),
    };

    [UnmanagedCallersOnly]
    private static void NoteBarrier(uint bits) => _calls.Add(bits);

    [UnmanagedCallersOnly]
    private static void NoteDispatch(uint x, uint y, uint z) => _calls.Add(Dispatched);
}
