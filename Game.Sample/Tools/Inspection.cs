using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Game.Sample.Tools;

/// <summary>What <c>--inspect</c> does.</summary>
internal static class Inspection
{
    /// <summary>
    /// Prints the inspector's address. Until the result is disposed, Ctrl+C ends the run in good order.
    /// </summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(Label))]
    public static IDisposable Start(App app)
    {
        var isInterrupted = false;
        var interrupts = PosixSignalRegistration.Create(
            PosixSignal.SIGINT, signal => signal.Cancel = !Interlocked.Exchange(ref isInterrupted, true));
        app.FrameDrawn += () =>
        {
            if (Volatile.Read(ref isInterrupted))
            {
                app.Quit();
            }
        };
        Console.WriteLine($"Inspector: {app.StartInspector()}");
        return interrupts;
    }

    /// <summary>With no display to wait for, the game would race ahead of the person who is watching it.</summary>
    public static void RunInRealTime(App app)
    {
        using var ticks = new PeriodicTimer(TimeSpan.FromSeconds(app.Systems.FixedStep));
        while (app.IsRunning)
        {
            app.Step();
            ticks.WaitForNextTickAsync().AsTask().Wait();
        }
    }
}
