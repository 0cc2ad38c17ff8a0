using System.IO.Compression;
using ZstdSharp;

namespace Engine.Graphics.Imaging.Files;

/// <summary>The general-purpose compression that KTX2 can put over each level.</summary>
internal static class Supercompression
{
    private const uint None = 0, BasisLz = 1, Zstandard = 2, Zlib = 3;

    // Neither format can do better, so a header that claims more is lying.
    private const int BestZstandardRatio = 32_768, BestZlibRatio = 1032;

    public static uint RequireKnown(uint scheme) => scheme switch
    {
        None or Zstandard or Zlib => scheme,
        BasisLz => throw BadFile.Unsupported("Basis Universal KTX2", FormatCodes.Fix),
        _ => throw BadFile.Unsupported($"KTX2 supercompression scheme {scheme}", "Export it with Zstandard or none"),
    };

    /// <summary>A level's bytes. Their number comes from the texture's shape, which the limits have passed.</summary>
    public static ReadOnlySpan<byte> Undo(uint scheme, ReadOnlySpan<byte> stored, long length)
    {
        if (scheme == None)
        {
            return stored;
        }

        if (length / (scheme == Zstandard ? BestZstandardRatio : BestZlibRatio) > stored.Length)
        {
            throw BadFile.Truncated();
        }

        if (length > Array.MaxLength)
        {
            throw BadFile.Unsupported("a supercompressed KTX2 level of 2 GiB or more", "Split it into several files");
        }

        var bytes = new byte[length];
        try
        {
            var written = scheme == Zstandard ? Unzstd(stored, bytes) : Inflate(stored, bytes);
            return bytes.AsSpan(0, written);
        }
        catch (Exception error) when (error is ZstdException or InvalidDataException or IOException)
        {
            throw BadFile.Damaged("a level of its KTX2 data does not decompress");
        }
    }

    private static int Unzstd(ReadOnlySpan<byte> stored, Span<byte> bytes)
    {
        using var decompressor = new Decompressor();
        return decompressor.Unwrap(stored, bytes);
    }

    private static int Inflate(ReadOnlySpan<byte> stored, Span<byte> bytes)
    {
        using var inflater = new ZLibStream(new MemoryStream(stored.ToArray()), CompressionMode.Decompress);
        var written = inflater.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);

        // Reading on reaches the checksum.
        _ = inflater.ReadByte();
        return written;
    }
}
