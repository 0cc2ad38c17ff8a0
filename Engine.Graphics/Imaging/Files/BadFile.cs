namespace Engine.Graphics.Imaging.Files;

/// <summary>The causes that decoders throw. <see cref="Decoders"/> adds the file's name.</summary>
internal static class BadFile
{
    public static InvalidDataException Truncated() => new("it is truncated: the data ends before the picture does.");

    public static InvalidDataException Damaged(string what) => new($"it is damaged: {what}.");

    public static InvalidDataException Unsupported(string what, string fix = "Convert it to PNG") =>
        new($"{what} is not supported. {fix}.");
}
