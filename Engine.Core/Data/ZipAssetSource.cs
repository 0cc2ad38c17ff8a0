using System.IO.Compression;

namespace Engine.Core.Data;

internal sealed class ZipAssetSource : AssetSource
{
    private const long MaxEntryBytes = 1L << 29;

    // Deflate cannot do better, so a header that claims more is lying.
    private const int BestRatio = 1100;

    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];
    private readonly Lock _lock = new();
    private readonly ZipArchive _archive;
    private readonly string _label;
    private readonly long _archiveBytes;

    public ZipAssetSource(Stream stream, string label)
    {
        _label = label;
        _archiveBytes = stream.CanSeek ? stream.Length : int.MaxValue;
        try
        {
            _archive = new ZipArchive(stream, ZipArchiveMode.Read);
            foreach (var entry in _archive.Entries.Where(entry => entry.Name.Length > 0))
            {
                var name = entry.FullName.Replace('\\', '/');
                _entries[name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name] = entry;
            }
        }
        catch (InvalidDataException error)
        {
            stream.Dispose();
            throw new InvalidDataException($"'{label}' is not a readable zip archive: {error.Message}", error);
        }
    }

    public override IEnumerable<string> Names => _entries.Keys;

    public override string ToString() => $"the archive '{_label}'";

    protected override bool Contains(string name) => _entries.ContainsKey(name);

    protected override byte[] Read(string name)
    {
        var entry = _entries[name];
        if (entry.Length > MaxEntryBytes)
        {
            throw new InvalidDataException(
                $"'{name}' in {this} unpacks to {entry.Length} bytes; the limit is {MaxEntryBytes}. " +
                $"Split the file, or ship it in a folder.");
        }

        if (entry.Length > BestRatio * (Math.Min(entry.CompressedLength, _archiveBytes) + 1))
        {
            throw new InvalidDataException(
                $"'{name}' in {this} is damaged: " +
                $"it claims to unpack to {entry.Length} bytes from {entry.CompressedLength}.");
        }

        var bytes = new byte[entry.Length];
        try
        {
            lock (_lock)
            {
                using var stream = entry.Open();
                stream.ReadExactly(bytes);
            }
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new InvalidDataException($"'{name}' in {this} is damaged: {error.Message}", error);
        }

        return bytes;
    }

    protected override void Dispose(bool disposing)
    {
        _archive.Dispose();
        base.Dispose(disposing);
    }
}
