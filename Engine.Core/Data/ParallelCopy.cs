namespace Engine.Core.Data;

/// <summary>Copies megabytes on all cores: one alone cannot use the whole of the memory's bandwidth.</summary>
internal sealed unsafe class ParallelCopy : IParallelJob
{
    private const int BytesPerTask = 256 << 10;

    [ThreadStatic]
    private static ParallelCopy? _ofThread;

    private byte* _source;
    private byte* _target;
    private int _length;

    public static void Run(ReadOnlySpan<byte> source, byte* target)
    {
        if (source.Length < 4 * BytesPerTask)
        {
            source.CopyTo(new(target, source.Length));
            return;
        }

        var job = _ofThread ??= new();
        fixed (byte* first = source)
        {
            job._source = first;
            job._target = target;
            job._length = source.Length;
            Workers.Run(job, ((source.Length - 1) / BytesPerTask) + 1);
        }
    }

    void IParallelJob.Execute(int index)
    {
        var offset = index * BytesPerTask;
        var length = Math.Min(BytesPerTask, _length - (index * BytesPerTask));
        Buffer.MemoryCopy(_source + offset, _target + offset, length, length);
    }
}
