namespace Engine.Graphics.Imaging.Files;

internal static class PngCrc
{
    private static readonly uint[] Table =
        [
            .. Enumerable.Range(0, 256)
                .Select(value =>
                    Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
        ];

    /// <summary>The checksum that ends a chunk.</summary>
    public static uint Of(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data) => ~Add(Add(uint.MaxValue, type), data);

    private static uint Add(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            crc = Table[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return crc;
    }
}
