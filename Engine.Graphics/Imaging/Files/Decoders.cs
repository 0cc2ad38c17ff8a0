namespace Engine.Graphics.Imaging.Files;

internal static class Decoders
{
    public static ImageFile Decode(ReadOnlySpan<byte> bytes, string name, ImageLimits limits, bool firstFrameOnly)
    {
        try
        {
            return bytes switch
            {
                [] => throw new InvalidDataException("the file is empty."),
                [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => new(PngDecoder.Decode(bytes, limits)),
                [0x89, (byte)'R', (byte)'A', (byte)'W', ..] => new(IonRaw.Decode(bytes, limits)),
                _ => new(DecodeWithStb(bytes)),
            };
        }
        catch (Exception cause) when (cause is InvalidDataException or InvalidOperationException)
        {
            throw new ImageException(name, cause);
        }
    }

    private static Image DecodeWithStb(ReadOnlySpan<byte> bytes)
    {
        var result = StbImageSharp.ImageResult.FromMemory(bytes.ToArray(), StbImageSharp.ColorComponents.RedGreenBlueAlpha);
        return new(result.Width, result.Height, PixelFormat.Rgba8, result.Data);
    }
}
