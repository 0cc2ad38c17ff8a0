namespace Engine.Graphics.Streaming;

/// <summary>
/// What a pool holds and has done. A resource is a texture with its target, a transfer buffer or a CPU buffer.
/// </summary>
public readonly record struct PoolStatistics
{
    /// <summary>Frames and views that have not been released.</summary>
    public int Leases { get; internal init; }

    /// <summary>Resources created so far.</summary>
    public long Created { get; internal init; }

    /// <summary>Times that an idle resource served instead of a new one.</summary>
    public long Reused { get; internal init; }

    /// <summary>Resources deleted so far.</summary>
    public long Deleted { get; internal init; }

    /// <summary>Resources that wait to be reused.</summary>
    public int Idle { get; internal init; }

    /// <summary>The bytes that those take.</summary>
    public long IdleBytes { get; internal init; }

    /// <summary>Bytes of texels that its frames have sent to the GPU.</summary>
    public long UploadedBytes { get; internal init; }

    /// <summary>Bytes of texels that its frames have fetched from the GPU.</summary>
    public long DownloadedBytes { get; internal init; }
}
