using System.Diagnostics;
using System.Runtime.InteropServices;
using Benchmarks.Scenes;

namespace Benchmarks.Peers;

/// <summary>Builds osg_scene.cpp and drives it a frame at a time, so that it can take turns with the engine.</summary>
internal sealed class OpenSceneGraph : IDisposable
{
    private readonly Process _process;
    private int _frame;

    public OpenSceneGraph(BoxField field)
    {
        var source = Path.Combine(AppContext.BaseDirectory, "Peers", "osg_scene.cpp");
        var program = Path.Combine(AppContext.BaseDirectory, "osg_scene");
        if (File.GetLastWriteTimeUtc(program) < File.GetLastWriteTimeUtc(source))
        {
            Tool.Run(
                "g++ libopenscenegraph-dev", "g++", "-O2", source, "-o", program, "-losg", "-losgViewer", "-losgGA",
                "-lOpenThreads", "-lGL");
        }

        _process = Process.Start(
            new ProcessStartInfo(program) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        SendArray<Vector3>(field.Places);
        SendArray<Color>(field.Colors);
        SendArray<Vector3>(field.Corners);
        SendArray<ushort>(field.Indices);
    }

    public void MoveAll()
    {
        Send("m"u8);
        Send([BoxField.Drift(++_frame)]);
        _process.StandardOutput.BaseStream.ReadExactly(stackalloc byte[1]);
    }

    public Image ReadScreen()
    {
        var image = new Image(BoxField.TargetSize, BoxField.TargetSize);
        Send("r"u8);
        _process.StandardOutput.BaseStream.ReadExactly(image.Data.Write<byte>());
        _process.StandardOutput.BaseStream.ReadExactly(stackalloc byte[1]);
        return image.FlipVertically();
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    private void Send<T>(ReadOnlySpan<T> items)
        where T : unmanaged => _process.StandardInput.BaseStream.Write(MemoryMarshal.AsBytes(items));

    private void SendArray<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        Send([items.Length]);
        Send(items);
    }
}
