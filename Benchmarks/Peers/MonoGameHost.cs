using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Benchmarks.Scoreboard;
using Microsoft.Xna.Framework.Graphics;
using Xna = Microsoft.Xna.Framework;

namespace Benchmarks.Peers;

/// <summary>
/// MonoGame drawing to an offscreen target. It has a thread of its own, so that its context and ours both stay current.
/// </summary>
internal sealed class MonoGameHost : IDisposable
{
    private readonly BlockingCollection<Task> _work = [];
    private readonly Action _finish;
    private readonly Xna.Game _game;
    private readonly RenderTarget2D _target;

    public MonoGameHost(int width, int height)
    {
        new Thread(() =>
        {
            foreach (var task in _work.GetConsumingEnumerable())
            {
                task.RunSynchronously();
            }
        })
        { IsBackground = true }.Start();
        (_game, _target) = Invoke(() =>
        {
            var game = new Xna.Game();
            ((Xna.IGraphicsDeviceManager)new Xna.GraphicsDeviceManager(game)
            {
                GraphicsProfile = GraphicsProfile.HiDef,
            })
                .CreateDevice();
            return (game, new RenderTarget2D(game.GraphicsDevice, width, height));
        });
        var library = "libGL.so.1";
        if (OperatingSystem.IsWindows())
        {
            library = "opengl32";
        }
        else if (OperatingSystem.IsMacOS())
        {
            library = "/System/Library/Frameworks/OpenGL.framework/OpenGL";
        }

        _finish = Marshal.GetDelegateForFunctionPointer<Action>(
            NativeLibrary.GetExport(NativeLibrary.Load(library), "glFinish"));
    }

    public GraphicsDevice Device => _game.GraphicsDevice;

    public T Invoke<T>(Func<T> function)
    {
        var task = new Task<T>(function);
        _work.Add(task);
        return task.GetAwaiter().GetResult();
    }

    /// <summary>A frame: a clear to black, the drawing, and a wait for the device.</summary>
    public Side Frame(Action draw) => new(() =>
    {
        Device.SetRenderTarget(_target);
        Device.Clear(Xna.Color.Black);
        draw();
        _finish();
    })
    { Host = Invoke };

    public Image ReadScreen() => Invoke(() =>
    {
        var pixels = new byte[_target.Width * _target.Height * 4];
        Device.SetRenderTarget(null);
        _target.GetData(pixels);
        return new Image(_target.Width, _target.Height, PixelFormat.Rgba8, pixels);
    });

    public void Dispose() => _work.CompleteAdding();
}
