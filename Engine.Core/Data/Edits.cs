namespace Engine.Core.Data;

/// <summary>Counts edits to every resource in the process, so that a frame with none need not look at any resource.</summary>
internal static class Edits
{
    private static long _count = 1;

    public static long Count => Volatile.Read(ref _count);

    public static void Note() => Interlocked.Increment(ref _count);
}
