namespace Engine.Saving.Files;

/// <summary>The words of the format. Files that players keep depend on them.</summary>
internal static class Names
{
    public const string Format = "engine-save";
    public const int FormatVersion = 1;

    public const string Asset = "$asset";
    public const string Entity = "$entity";
    public const string Shared = "$shared";
    public const string Type = "$type";
    public const string Value = "$value";
    public const string Version = "$version";

    /// <summary>The asset name of the system's font, which no file can have.</summary>
    public const string DefaultFont = "<default font>";

    public static ReadOnlySpan<byte> AssetUtf8 => "$asset"u8;

    public static ReadOnlySpan<byte> EntityUtf8 => "$entity"u8;

    public static ReadOnlySpan<byte> SharedUtf8 => "$shared"u8;

    public static ReadOnlySpan<byte> TypeUtf8 => "$type"u8;

    public static ReadOnlySpan<byte> ValueUtf8 => "$value"u8;

    public static ReadOnlySpan<byte> VersionUtf8 => "$version"u8;
}
