using Engine.Core.Diagnostics;

namespace Engine.Graphics.Resources;

/// <summary>Says what was still on a device when it closed, or when the process ended with it open.</summary>
internal static class UndisposedReport
{
    private const int MostNamed = 20;
    private static readonly HashSet<ResourceCache> _open = [];

    static UndisposedReport() => AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        lock (_open)
        {
            Array.ForEach([.. _open], Close);
        }
    };

    public static void Open(ResourceCache cache)
    {
        lock (_open)
        {
            _open.Add(cache);
        }
    }

    public static void Close(ResourceCache cache)
    {
        lock (_open)
        {
            _open.Remove(cache);
        }

        // Leaving a resource to the collector is allowed, so only one that the game cared to label is worth a warning.
        var left = cache.Mirrors.ToArray()
            .Select(mirror => mirror.Resource.TryGetTarget(out var resource) ? resource : null)
            .OfType<GraphicsResource>()
            .Where(resource => !resource.IsDisposed);
        foreach (var group in left.GroupBy(resource => resource.IsLabelledByGame))
        {
            var names = group.CountBy(resource => resource.ToString())
                .Select(pair => pair.Value == 1 ? pair.Key : $"{pair.Key} ({pair.Value} times)")
                .Order(StringComparer.Ordinal)
                .ToList();
            Log.Write(
                group.Key ? LogLevel.Warning : LogLevel.Debug,
                $"Not disposed before the renderer closed: " +
                $"{string.Join(", ", names.Take(MostNamed))}{(names.Count > MostNamed ? $", and {names.Count - MostNamed} more" : "")}.");
        }
    }
}
