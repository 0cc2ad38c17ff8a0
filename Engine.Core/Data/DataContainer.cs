using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Core.Data;

/// <summary>
/// The bytes behind a buffer or an image: copied, owned or borrowed. Whatever uses a container sees its changes,
/// and uploads only the ranges that changed.
/// </summary>
public sealed class DataContainer : IDisposable
{
    private readonly Lock _lock = new();
    private Storage? _storage;
    private RangeLog _changes;
    private EditWatchers? _watchers;

    private DataContainer(Storage storage, bool wipeable)
    {
        _storage = storage;
        Length = storage.Bytes.Length;
        IsWipeable = wipeable;
    }

    /// <summary>The size in bytes. Wiping does not change it.</summary>
    public int Length { get; }

    /// <summary>Whether the bytes are let go at the end of the frame that uploads them.</summary>
    public bool IsWipeable { get; set; }

    /// <summary>Whether the bytes are gone, by upload or by <see cref="Dispose"/>.</summary>
    public bool IsWiped => _storage is null;

    /// <summary>
    /// Set when a renderer converts the bytes, and so needs them again after each edit. They are then never wiped.
    /// </summary>
    internal bool IsKept { get; set; }

    /// <summary>Rises with every change.</summary>
    internal long Version => _changes.Version;

    /// <summary>A container of <paramref name="length"/> zero bytes.</summary>
    public static DataContainer Allocate(int length, bool wipeable = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return new(new ManagedStorage<byte>(new byte[length], null), wipeable);
    }

    /// <summary>A container with its own copy of <paramref name="data"/>.</summary>
    public static DataContainer Copy<T>(ReadOnlySpan<T> data, bool wipeable = false)
        where T : unmanaged => new(new ManagedStorage<T>(data.ToArray(), null), wipeable);

    /// <summary>
    /// Takes over <paramref name="data"/>. <paramref name="release"/> runs once: on wiping, disposal or collection.
    /// </summary>
    /// <remarks>A span of its bytes does not keep the container alive, so hold on to it while you use one.</remarks>
    public static DataContainer Own<T>(Memory<T> data, Action? release = null, bool wipeable = false)
        where T : unmanaged => new(new ManagedStorage<T>(data, release), wipeable);

    /// <summary>
    /// Takes over native memory. <paramref name="release"/> runs once: on wiping, disposal or collection.
    /// </summary>
    /// <remarks>A span of its bytes does not keep the container alive, so hold on to it while you use one.</remarks>
    public static DataContainer Own(nint address, int length, Action release, bool wipeable = false)
    {
        ArgumentNullException.ThrowIfNull(release);
        return new(new NativeStorage(address, length, release), wipeable);
    }

    /// <summary>
    /// Uses the caller's memory without a copy. After writing to it directly, call <see cref="MarkChanged()"/>.
    /// </summary>
    public static DataContainer Borrow<T>(Memory<T> data)
        where T : unmanaged => new(new ManagedStorage<T>(data, null), wipeable: false);

    /// <summary>Uses the caller's native memory, which must stay valid until the container is disposed.</summary>
    public static DataContainer Borrow(nint address, int length) =>
        new(new NativeStorage(address, length, null), wipeable: false);

    /// <summary>The contents, to read.</summary>
    /// <exception cref="InvalidOperationException">The data was wiped.</exception>
    public ReadOnlySpan<T> Read<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes);

    /// <summary>The contents, to change before the next frame is drawn. All of it counts as changed.</summary>
    public Span<T> Write<T>()
        where T : unmanaged => Write<T>(0, Length / Unsafe.SizeOf<T>());

    /// <summary>
    /// <paramref name="count"/> elements from <paramref name="first"/> on, to change before the next frame is drawn.
    /// </summary>
    public Span<T> Write<T>(int first, int count)
        where T : unmanaged
    {
        var size = Unsafe.SizeOf<T>();
        var all = MemoryMarshal.Cast<byte, T>(Bytes);
        CheckRange(first, count, all.Length, "elements");
        MarkChanged(first * size, count * size);
        return all.Slice(first, count);
    }

    /// <summary>Says that the memory was written directly.</summary>
    public void MarkChanged() => MarkChanged(0, Length);

    /// <summary>Says that a range of bytes was written directly.</summary>
    public void MarkChanged(int offset, int length)
    {
        _ = Bytes;
        CheckRange(offset, length, Length, "bytes");
        lock (_lock)
        {
            _changes.Add(offset, length);
        }

        _watchers?.Notify();
    }

    /// <summary>Lets go of the bytes now, running the release callback if there is one.</summary>
    public void Dispose() => Interlocked.Exchange(ref _storage, null)?.Owned?.Dispose();

    /// <summary>The contents, for a writer that marks its own changes.</summary>
    internal Span<byte> Bytes => (_storage ?? throw new InvalidOperationException(
        $"The {Length} bytes of this data container were wiped, after upload or by Dispose, and cannot be read or " +
        $"changed. " +
        "Create it with wipeable: false to keep them.")).Bytes;

    /// <summary>
    /// A wipeable container of the same bytes, which the collector frees when no container holds them.
    /// </summary>
    internal DataContainer ShareAsWipeable() =>
        _storage is { Owned: null } and not NativeStorage
            ? new(_storage, wipeable: true)
            : Copy<byte>(Bytes, wipeable: true);

    /// <summary>
    /// Tells <paramref name="watcher"/> of every change, for as long as something else keeps it alive.
    /// </summary>
    internal void Watch(IEditWatcher watcher) => EditWatchers.Add(ref _watchers, watcher);

    internal void Unwatch(IEditWatcher watcher) => _watchers?.Remove(watcher);

    /// <summary>
    /// Writes byte ranges that cover every change after <paramref name="version"/>, and brings that up to date.
    /// </summary>
    /// <returns>How many ranges were written: at most <see cref="RangeLog.Capacity"/>.</returns>
    internal int TakeChanges(ref long version, Span<(int Offset, int Length)> ranges)
    {
        lock (_lock)
        {
            var count = _changes.Since(version, ranges);
            version = _changes.Version;
            return count;
        }
    }

    private static void CheckRange(int first, int count, int available, string unit)
    {
        if (first < 0 || count < 0 || count > available - first)
        {
            throw new ArgumentOutOfRangeException(
                nameof(first), $"A range of {count} from {first} does not fit a data container of {available} {unit}.");
        }
    }

    private abstract class Storage(Action? release, int length)
    {
        public OwnedMemory? Owned { get; } = release is null ? null : new(release, length);

        public abstract Span<byte> Bytes { get; }
    }

    private sealed class ManagedStorage<T>(Memory<T> memory, Action? release)
        : Storage(release, MemoryMarshal.AsBytes(memory.Span).Length)
        where T : unmanaged
    {
        public override Span<byte> Bytes => MemoryMarshal.AsBytes(memory.Span);
    }

    private sealed class NativeStorage : Storage
    {
        private readonly nint _address;
        private readonly int _length;

        public NativeStorage(nint address, int length, Action? release)
            : base(release, CheckedLength(address, length))
        {
            _address = address;
            _length = length;
        }

        public override unsafe Span<byte> Bytes => new((void*)_address, _length);

        // Memory that is refused stays the caller's, so this runs before anything owns it.
        private static int CheckedLength(nint address, int length)
        {
            ArgumentOutOfRangeException.ThrowIfZero(address);
            ArgumentOutOfRangeException.ThrowIfNegative(length);
            return length;
        }
    }
}
