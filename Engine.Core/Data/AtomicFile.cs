namespace Engine.Core.Data;

/// <summary>Writes files whole or not at all.</summary>
public static class AtomicFile
{
    private const int MostAttempts = 8;
    private const int FirstPauseMilliseconds = 4;

    /// <summary>Writes beside the file and renames over it, so that a failure leaves the old one whole.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(write);
        var target = new FileInfo(path);
        var destination = target.LinkTarget is null
            ? target.FullName
            : target.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        var folder = Path.GetDirectoryName(destination);
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException(
                $"Cannot write '{path}': the folder '{folder}' does not exist. Create it first.");
        }

        var temporary = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(destination))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(destination));
            }

            RetryWhileHeld(() => File.Move(temporary, destination, overwrite: true));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"Cannot write '{path}': {error.Message.Replace(temporary, destination, StringComparison.Ordinal)}",
                error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>
    /// Windows cannot replace a file that is open, and virus scanners, indexers and cloud drives open new files for a
    /// moment. This tries for half a second in all.
    /// </summary>
    internal static void RetryWhileHeld(Action replace)
    {
        for (var attempt = 1; attempt < MostAttempts; attempt++)
        {
            try
            {
                replace();
                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(FirstPauseMilliseconds << (attempt - 1));
            }
        }

        replace();
    }
}
