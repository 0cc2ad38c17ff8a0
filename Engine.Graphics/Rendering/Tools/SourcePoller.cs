namespace Engine.Graphics.Rendering.Tools;

/// <summary>
/// Reads files off the frame thread, several times a second. It compares contents, since editors replace files in ways
/// that notifications and time stamps miss.
/// </summary>
internal sealed class SourcePoller : IDisposable
{
    private static readonly TimeSpan _interval = TimeSpan.FromMilliseconds(125);

    private readonly PeriodicTimer _timer = new(_interval);
    private volatile SourceFile[] _watched = [];
    private Dictionary<SourceFile, string?>? _changes;

    public SourcePoller() => _ = Task.Run(Poll);

    public void Watch(SourceFile[] files) => _watched = files;

    /// <summary>The new texts that the latest poll found, if there has been one since the last call.</summary>
    public Dictionary<SourceFile, string?>? TakeChanges() =>
        _changes is null ? null : Interlocked.Exchange(ref _changes, null);

    public void Dispose() => _timer.Dispose();

    private static Dictionary<SourceFile, string?> NoChanges() => new(ReferenceEqualityComparer.Instance);

    private async Task Poll()
    {
        var previous = NoChanges();
        while (await _timer.WaitForNextTickAsync().ConfigureAwait(false))
        {
            var found = NoChanges();
            foreach (var file in _watched)
            {
                if (file.ReadNow() is var text && text != file.Text)
                {
                    found[file] = text;
                }
            }

            // Files that are still being written differ from one poll to the next.
            var isSettled =
                found.All(change => previous.TryGetValue(change.Key, out var before) && before == change.Value);
            Volatile.Write(ref _changes, isSettled ? found : NoChanges());
            previous = found;
        }
    }
}
