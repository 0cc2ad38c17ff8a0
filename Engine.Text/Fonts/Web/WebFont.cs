using System.IO.Compression;

namespace Engine.Text.Fonts.Web;

/// <summary>Turns WOFF and WOFF2 files back into the OpenType files that they were made from.</summary>
internal static class WebFont
{
    private const long MaxUnpackedBytes = 256 << 20;

    /// <summary>The OpenType file within a web font, or the file itself if it is not one.</summary>
    public static ReadOnlySpan<byte> Unwrap(ReadOnlySpan<byte> file, string name)
    {
        try
        {
            if (file.StartsWith("wOFF"u8))
            {
                return UnwrapWoff(file.ToArray());
            }

            return file.StartsWith("wOF2"u8) ? Woff2.Unwrap(file.ToArray()) : file;
        }
        catch (InvalidDataException cause)
        {
            throw new InvalidDataException($"Cannot load the web font '{name}': {cause.Message}", cause);
        }
    }

    public static void RequireWithinLimit(long bytes)
    {
        if (bytes > MaxUnpackedBytes)
        {
            throw new InvalidDataException(
                $"it claims to unpack to {bytes} bytes, and the limit is {MaxUnpackedBytes}. " +
                "Use the .ttf or .otf file.");
        }
    }

    /// <summary>Memory is taken as the data really unpacks, and not as its header claims.</summary>
    public static byte[] Unpack(Stream decompressor, long length)
    {
        using var unpacked = new MemoryStream();
        var piece = new byte[16_384];
        try
        {
            // Reading past the length reaches the checksum.
            var count = 1;
            while (count > 0 && unpacked.Length <= length)
            {
                count = decompressor.Read(piece);
                unpacked.Write(piece, 0, count);
            }
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or IOException)
        {
            throw FontReader.Damaged("its data does not decompress");
        }

        return unpacked.Length == length
            ? unpacked.ToArray()
            : throw FontReader.Damaged($"its data does not unpack to the {length} bytes that it states");
    }

    private static byte[] UnwrapWoff(byte[] file)
    {
        var header = new FontReader(file);
        header.Skip(4);
        var flavor = header.UInt32();
        header.Skip(4);
        var tables = new OpenTypeTable[header.UInt16()];
        header.Skip(30);
        var total = 0L;
        for (var i = 0; i < tables.Length; i++)
        {
            var tag = HarfBuzz.TagName(header.UInt32());
            var contents = new FontReader(file);
            contents.Skip(header.UInt32());
            var stored = contents.Take(header.UInt32());
            var length = header.UInt32();
            header.Skip(4);
            total += length;
            RequireWithinLimit(total);
            tables[i] = new(tag) { Data = stored.Length == length ? stored : Inflate(stored, length) };
        }

        return OpenTypeWriter.Write([new(flavor, tables)], isCollection: false);
    }

    private static byte[] Inflate(ReadOnlyMemory<byte> stored, long length)
    {
        using var inflater = new ZLibStream(new MemoryStream(stored.ToArray()), CompressionMode.Decompress);
        return Unpack(inflater, length);
    }
}
