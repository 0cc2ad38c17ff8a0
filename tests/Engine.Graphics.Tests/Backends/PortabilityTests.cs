using System.Runtime.InteropServices;
using Engine.Graphics.Backends;
using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Backends.Vulkan;
using SDL;

namespace Engine.Graphics.Tests.Backends;

/// <summary>What matters on other systems and on real GPUs, as far as it shows here.</summary>
public class PortabilityTests
{
    private delegate void FlushRange(uint target, nint offset, nint length);

    [Fact]
    public void RenderingTestsRunOnTheMainThreadAsMacOSNeeds()
    {
        Assert.NotEqual(MainThread.Id, Environment.CurrentManagedThreadId);
        Gpu.Run(() => Assert.Equal(MainThread.Id, Environment.CurrentManagedThreadId));
    }

    [Fact]
    public void EachSystemGetsItsOwnAdvice()
    {
        Assert.DoesNotMatch("apt |brew ", $"{InstallAdvice.Windows}");
        Assert.DoesNotMatch(@"apt |\.exe", $"{InstallAdvice.MacOS}");
        Assert.Contains("MoltenVK", InstallAdvice.MacOS.Vulkan);
        Assert.Equal(OperatingSystem.IsLinux(), $"{InstallAdvice.Here}".Contains("apt ", StringComparison.Ordinal));
    }

    [Fact]
    public void ACompilerBesideTheProgramComesFirst()
    {
        using var folder = new TempFolder();
        var compiler = folder[OperatingSystem.IsWindows() ? "glslang.exe" : "glslang"];
        File.WriteAllText(compiler, "");
        Assert.Equal(compiler, Glslang.Find(folder.Root));
    }

    /// <summary>OpenGL refuses a flush unless the mapping asked for explicit ones, so this checks that too.</summary>
    [Fact]
    public void OnlyTheEditedBytesOfAMappedTableAreFlushed() => Gpu.Run(() =>
    {
        Gpu.RendererFor(Backend.OpenGL);
        using var context = new GLContext(null, validate: true);
        const string Flush = "glFlushMappedBufferRange";
        var driverFlush = Marshal.GetDelegateForFunctionPointer<FlushRange>(SDL3.SDL_GL_GetProcAddress(Flush));
        List<nint> flushed = [];
        FlushRange watch = (target, offset, length) =>
        {
            flushed.Add(length);
            driverFlush(target, offset, length);
        };
        using var api = Silk.NET.OpenGL.GL.GetApi(
            name => name == Flush ? Marshal.GetFunctionPointerForDelegate(watch) : SDL3.SDL_GL_GetProcAddress(name));
        using var table = new GLBuffer(api, BufferKind.RowTable, 1 << 20, default);
        table.WriteMapped(new byte[1 << 20], [(48, 96), (960_000, 960_096)]);
        Assert.Equal([48, 96], flushed);
        GC.KeepAlive(watch);
    });
}
