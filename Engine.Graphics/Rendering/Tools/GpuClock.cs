using System.Diagnostics;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Tools;

/// <summary>Times the GPU's work for the profiler. Results are fetched in a later frame, so nothing waits.</summary>
internal sealed class GpuClock(Device device) : IDisposable
{
    private readonly Queue<(DeviceTimer Timer, string Name, long Start)> _pending = new();
    private readonly Stack<DeviceTimer> _spare = new();

    public Timing Time(string targetLabel)
    {
        if (!Profiler.IsEnabled || !device.Capabilities.HasTimers)
        {
            return default;
        }

        var timer = _spare.TryPop(out var spare) ? spare : device.CreateTimer();
        _pending.Enqueue((timer, targetLabel.Length > 0 ? targetLabel : "render target", Stopwatch.GetTimestamp()));
        timer.Start();
        return new(timer);
    }

    public void Collect()
    {
        while (_pending.TryPeek(out var oldest) && oldest.Timer.TryRead(out var elapsed))
        {
            // A time longer than has passed since the query began is a driver's mistake.
            if (elapsed <= Stopwatch.GetElapsedTime(oldest.Start))
            {
                Profiler.AddGpuScope(oldest.Name, oldest.Start, elapsed);
            }

            _spare.Push(_pending.Dequeue().Timer);
        }
    }

    public void Dispose()
    {
        foreach (var timer in _spare.Concat(_pending.Select(pending => pending.Timer)))
        {
            timer.Dispose();
        }
    }

    internal readonly struct Timing(DeviceTimer? timer) : IDisposable
    {
        public void Dispose() => timer?.Stop();
    }
}
