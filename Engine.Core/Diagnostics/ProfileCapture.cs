using System.Text.Json;

namespace Engine.Core.Diagnostics;

/// <summary>What a <see cref="ProfileEvent"/> records.</summary>
public enum ProfileEventKind
{
    /// <summary>A stretch of time.</summary>
    Scope,

    /// <summary>A moment.</summary>
    Mark,

    /// <summary>The value of a quantity at a moment.</summary>
    Counter,
}

/// <summary>One thing that the <see cref="Profiler"/> recorded.</summary>
/// <param name="Name">The name that it was given.</param>
/// <param name="Kind">What it records.</param>
/// <param name="Thread">The name of its thread, or "GPU".</param>
/// <param name="ThreadId">The managed id of its thread, or 0 for the GPU.</param>
/// <param name="Start">When it began, in milliseconds from a moment that is fixed for the process.</param>
/// <param name="Duration">A scope's length in milliseconds.</param>
/// <param name="Value">A counter's value.</param>
public readonly record struct ProfileEvent(
    string Name, ProfileEventKind Kind, string Thread, int ThreadId, double Start, double Duration, double Value);

/// <summary>A copy of what the <see cref="Profiler"/> has recorded.</summary>
public sealed class ProfileCapture
{
    internal ProfileCapture(ProfileEvent[] events) => Events = events;

    /// <summary>The events of all threads, in the order in which they began.</summary>
    public IReadOnlyList<ProfileEvent> Events { get; }

    /// <summary>Writes JSON in Chrome's trace event format, which Perfetto opens.</summary>
    public void WriteChromeTrace(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("displayTimeUnit", "ms");
        json.WriteStartArray("traceEvents");
        foreach (var first in Events.DistinctBy(one => one.ThreadId))
        {
            StartEvent(json, "thread_name", "M", first);
            json.WriteStartObject("args");
            json.WriteString("name", first.Thread);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        var origin = Events.Count == 0 ? 0 : Events[0].Start;
        foreach (var one in Events)
        {
            StartEvent(
                json,
                one.Name,
                one.Kind switch { ProfileEventKind.Scope => "X", ProfileEventKind.Mark => "i", _ => "C" },
                one);
            json.WriteNumber("ts", Math.Round((one.Start - origin) * 1000, 3));
            if (one.Kind == ProfileEventKind.Scope)
            {
                json.WriteNumber("dur", Math.Round(one.Duration * 1000, 3));
            }
            else if (one.Kind == ProfileEventKind.Counter)
            {
                json.WriteStartObject("args");
                json.WriteNumber("value", one.Value);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void StartEvent(Utf8JsonWriter json, string name, string phase, in ProfileEvent on)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("ph", phase);
        json.WriteNumber("pid", 1);

        // Viewers take thread 0 for the idle task, and 1 for the process itself.
        json.WriteNumber("tid", on.ThreadId + 2);
    }
}
