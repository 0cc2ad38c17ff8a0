namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>
/// The tables of the JPEG standard's annex K. Motion JPEG frames, as from webcams, use them without storing them.
/// </summary>
internal static class StandardHuffmanTables
{
    // As in a file: the number of codes of each length, and then their symbols.
    private const string LumaDc =
        "00010501010101010100000000000000000102030405060708090A0B";

    private const string ChromaDc =
        "00030101010101010101010000000000000102030405060708090A0B";

    private const string LumaAc =
        "0002010303020403050504040000017D01020300041105122131410613516107227114328191A1082342B1C11552D1F0" +
        "2433627282090A161718191A25262728292A3435363738393A434445464748494A535455565758595A63646566676869" +
        "6A737475767778797A838485868788898A92939495969798999AA2A3A4A5A6A7A8A9AAB2B3B4B5B6B7B8B9BAC2C3C4C5" +
        "C6C7C8C9CAD2D3D4D5D6D7D8D9DAE1E2E3E4E5E6E7E8E9EAF1F2F3F4F5F6F7F8F9FA";

    private const string ChromaAc =
        "00020102040403040705040400010277000102031104052131061241510761711322328108144291A1B1C109233352F0" +
        "156272D10A162434E125F11718191A262728292A35363738393A434445464748494A535455565758595A636465666768" +
        "696A737475767778797A82838485868788898A92939495969798999AA2A3A4A5A6A7A8A9AAB2B3B4B5B6B7B8B9BAC2C3" +
        "C4C5C6C7C8C9CAD2D3D4D5D6D7D8D9DAE2E3E4E5E6E7E8E9EAF2F3F4F5F6F7F8F9FA";

    /// <summary>
    /// The table of a class and number, as a file's table segment gives them; null if the standard has none.
    /// </summary>
    public static HuffmanTable? Find(int id) => id switch
    {
        0x00 => Parse(LumaDc),
        0x01 => Parse(ChromaDc),
        0x10 => Parse(LumaAc),
        0x11 => Parse(ChromaAc),
        _ => null,
    };

    private static HuffmanTable Parse(string hex)
    {
        var reader = new ByteReader(Convert.FromHexString(hex));
        return new(ref reader);
    }
}
