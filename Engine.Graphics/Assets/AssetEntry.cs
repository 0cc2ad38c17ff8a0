namespace Engine.Graphics.Assets;

/// <summary>One asset of a library, from the moment that it is asked for.</summary>
/// <param name="name">Its name, normalised.</param>
/// <param name="type">What it is.</param>
/// <param name="loader">How it is loaded; null for an asset of the game's own whose type has no loader.</param>
internal sealed class AssetEntry(string name, Type type, AssetType? loader)
{
    private int _loadingThread;

    public string Name => name;

    public Type Type => type;

    public AssetType? Loader => loader;

    /// <summary>Null if the game made the asset, and so still owns it.</summary>
    public AssetRequest? Request { get; set; }

    public CancellationTokenSource Cancellation { get; } = new();

    public TaskCompletionSource<object> Result { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Null until it is ready.</summary>
    public object? Asset { get; set; }

    public Dictionary<string, object> Parts { get; set; } = [];

    /// <summary>Its files as they were at the last attempt to read them, whether that worked or not.</summary>
    public FileStamps Files { get; set; } = new();

    /// <summary>Its files as they were when an edit was first seen.</summary>
    public FileStamps? EditedFiles { get; set; }

    public bool IsLoadingOnThisThread => _loadingThread == Environment.CurrentManagedThreadId && !IsFinished;

    public bool IsFinished => Result.Task.IsCompleted;

    /// <summary>True for the one caller that is to do the loading.</summary>
    public bool TryClaim() =>
        !IsFinished && Interlocked.CompareExchange(ref _loadingThread, Environment.CurrentManagedThreadId, 0) == 0;

    public override string ToString() => $"{type.Name} '{name}'";
}
