using System.Collections.Concurrent;
using Engine.Core.Diagnostics;

namespace Engine.Graphics.Assets;

public sealed partial class AssetLibrary
{
    private static readonly TimeSpan _watchInterval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _pollLock = new();
    private readonly ConcurrentQueue<(AssetEntry Entry, object Edited)> _edits = new();
    private PeriodicTimer? _watchTimer;

    /// <summary>Raised between frames with the name of an asset that has taken in an edit.</summary>
    public event Action<string>? Reloaded;

    /// <summary>
    /// Takes in, now, the edits to the files of what is loaded. A bad file keeps the last good asset, and its error
    /// goes to the log. Call it between frames, or have <c>app.UseAssetReload()</c> follow edits in the background.
    /// </summary>
    public void ReloadChanged()
    {
        ReadEdits(waitsToSettle: false);
        ApplyEdits();
    }

    /// <summary>
    /// Starts reading edits in the background, for <see cref="ApplyEdits"/>. False if it already does.
    /// </summary>
    internal bool TryStartWatching()
    {
        if (_watchTimer is not null)
        {
            return false;
        }

        var timer = new PeriodicTimer(_watchInterval);
        _watchTimer = timer;
        _ = Task.Run(async () =>
        {
            while (await timer.WaitForNextTickAsync().ConfigureAwait(false))
            {
                ReadEdits(waitsToSettle: true);
            }
        });
        return true;
    }

    /// <summary>Loads anew each asset whose files have changed. Safe on any thread.</summary>
    /// <param name="waitsToSettle">Whether to pass over files that differ from the last call: they are being
    /// written.</param>
    internal void ReadEdits(bool waitsToSettle)
    {
        lock (_pollLock)
        {
            foreach (var entry in AllEntries())
            {
                if (entry is not { Asset: not null, Request: not null, Loader.CanReload: true }
                    || entry.Files.AreCurrent)
                {
                    continue;
                }

                if (waitsToSettle && entry.EditedFiles?.AreCurrent != true)
                {
                    entry.EditedFiles = entry.Files.Restamp();
                    continue;
                }

                ReadEdit(entry);
            }
        }
    }

    internal void ApplyEdits()
    {
        while (_edits.TryDequeue(out var edit))
        {
            if (TryApply(edit.Entry, edit.Edited))
            {
                Reloaded?.Invoke(edit.Entry.Name);
            }
        }
    }

    private static void ReportRefusal(AssetEntry entry, Exception error) =>
        Log.Write(LogLevel.Error, $"The {entry} keeps its last good version. {error.Message}");

    private void ReadEdit(AssetEntry entry)
    {
        // The old files stay watched, since a load that fails does not reach them all.
        var files = entry.Files.Restamp();
        object? edited = null;
        Exception? failure = null;
        try
        {
            edited = entry.Loader!.Load(new(this, entry.Name, files.Observe(Source), entry.Cancellation.Token));
        }
        catch (Exception error)
        {
            failure = error;
        }

        if (!files.AreCurrent || entry.Cancellation.IsCancellationRequested)
        {
            // It was written to, or unloaded, as it was read.
            (edited as IDisposable)?.Dispose();
            return;
        }

        entry.Files = files;
        if (failure is null)
        {
            _edits.Enqueue((entry, edited!));
        }
        else
        {
            ReportRefusal(entry, failure);
        }
    }

    private bool TryApply(AssetEntry entry, object edited)
    {
        if (entry.Cancellation.IsCancellationRequested)
        {
            (edited as IDisposable)?.Dispose();
            return false;
        }

        try
        {
            entry.Loader!.ReloadInPlace(entry.Asset!, edited);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or ArgumentException)
        {
            ReportRefusal(entry, error);
            (edited as IDisposable)?.Dispose();
            return false;
        }

        var parts = entry.Loader.ListParts(entry.Asset!);
        lock (_lock)
        {
            entry.Parts = parts;
            RememberNames(entry);
        }

        return true;
    }
}
