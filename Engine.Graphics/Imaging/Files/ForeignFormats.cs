namespace Engine.Graphics.Imaging.Files;

/// <summary>Knows formats that are not read, so that a good file of one is named, and not called damaged.</summary>
internal static class ForeignFormats
{
    public static string? Identify(ReadOnlySpan<byte> bytes) => bytes switch
    {
        { Length: < 12 } => null,
        _ when bytes[4..].StartsWith("ftyp"u8) => bytes[..Math.Min(64, bytes.Length)].IndexOf("avi"u8) >= 0
            ? "AVIF"
            : "HEIF or MP4",
        _ when bytes[4..].StartsWith("JXL "u8) || bytes is [0xFF, 0x0A, ..] => "JPEG XL",
        _ when bytes[4..].StartsWith("jP  "u8) || bytes is [0xFF, 0x4F, 0xFF, 0x51, ..] => "JPEG 2000",
        [(byte)'I', (byte)'I', 0xBC, ..] => "JPEG XR",
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => "TIFF",
        [0x8A or 0x8B, _, (byte)'N', (byte)'G', ..] => "MNG or JNG",
        [(byte)'P', >= (byte)'1' and <= (byte)'7' or (byte)'F' or (byte)'f', 10 or 13 or 32, ..] => "Netpbm",
        _ when bytes.StartsWith("qoif"u8) => "QOI",
        _ when bytes.StartsWith("gimp xcf"u8) => "GIMP's XCF",
        _ when bytes.StartsWith("%PDF"u8) => "PDF",
        _ when bytes.StartsWith("icns"u8) => "ICNS",
        _ when bytes.StartsWith("<svg"u8) || bytes.StartsWith("<?xml"u8) => "SVG or other XML",
        [0x76, 0x2F, 0x31, 0x01, ..] => "OpenEXR",
        [0x13, 0xAB, 0xA1, 0x5C, ..] => "ASTC",
        [(byte)'s', (byte)'B', 0x13, 0, ..] => "Basis Universal",
        [0x01, 0xDA, 0 or 1, 1 or 2, ..] => "SGI",
        [0x0A, 5, 1, 1 or 2 or 4 or 8, ..] => "PCX",
        _ when IsAseprite(bytes) => "Aseprite's own format",
        _ when IsIcon(bytes) => "ICO or CUR",
        _ => null,
    };

    private static bool IsAseprite(ReadOnlySpan<byte> bytes) =>
        bytes[4..] is [0xE0, 0xA5, ..] && BitConverter.ToInt32(bytes) == bytes.Length;

    // A TGA can start alike, but only an icon's first picture follows its directory.
    private static bool IsIcon(ReadOnlySpan<byte> bytes) =>
        bytes is [0, 0, 1 or 2, 0, > 0 and var count, 0, ..]
        && bytes.Length > 22
        && BitConverter.ToInt32(bytes[18..]) == 6 + (16 * count);
}
