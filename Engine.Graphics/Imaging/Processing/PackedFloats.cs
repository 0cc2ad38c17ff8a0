namespace Engine.Graphics.Imaging.Processing;

/// <summary>
/// The formats that fit three unsigned floats in one word. Packing rounds to nearest and clamps; NaN becomes 0.
/// </summary>
internal static class PackedFloats
{
    private const int ExponentBias = 15;
    private const int SharedBits = 9;

    public static Vector4 UnpackRg11B10(uint word) =>
        new(UnpackSmall(word & 0x7FF, 6), UnpackSmall((word >> 11) & 0x7FF, 6), UnpackSmall(word >> 22, 5), 1);

    public static uint PackRg11B10(Vector4 pixel) =>
        PackSmall(pixel.X, 6) | (PackSmall(pixel.Y, 6) << 11) | (PackSmall(pixel.Z, 5) << 22);

    public static Vector4 UnpackRgb9E5(uint word)
    {
        var step = float.ScaleB(1, (int)(word >> 27) - ExponentBias - SharedBits);
        return new(new Vector3(word & 511, (word >> 9) & 511, (word >> 18) & 511) * step, 1);
    }

    public static uint PackRgb9E5(Vector4 pixel)
    {
        const float Largest = 511 * 128;
        var color = new Vector3(Clamp(pixel.X, Largest), Clamp(pixel.Y, Largest), Clamp(pixel.Z, Largest));
        var brightest = Math.Max(color.X, Math.Max(color.Y, color.Z));
        var exponent = Math.Max(-ExponentBias - 1, float.ILogB(brightest)) + 1;

        // Rounding may carry the brightest into a tenth bit.
        if (MathF.Round(float.ScaleB(brightest, SharedBits - exponent)) == 1 << SharedBits)
        {
            exponent++;
        }

        var steps = Vector3.Round(color * float.ScaleB(1, SharedBits - exponent));
        return (uint)steps.X | ((uint)steps.Y << 9) | ((uint)steps.Z << 18) | ((uint)(exponent + ExponentBias) << 27);
    }

    private static float Clamp(float value, float largest) => value > 0 ? Math.Min(value, largest) : 0;

    // These are halves with no sign and a shorter fraction.
    private static float UnpackSmall(uint bits, int fractionBits) =>
        (float)BitConverter.UInt16BitsToHalf((ushort)(bits << (10 - fractionBits)));

    private static uint PackSmall(float value, int fractionBits)
    {
        var largestFinite = (31u << fractionBits) - 1;
        value = Clamp(value, UnpackSmall(largestFinite, fractionBits));
        var exponent = Math.Max(1 - ExponentBias, float.ILogB(value));

        // The leading 1 of a normal number adds one to the exponent field, as does a fraction that rounds up to 2.
        var steps = (uint)MathF.Round(float.ScaleB(value, fractionBits - exponent));
        return ((uint)(exponent + ExponentBias - 1) << fractionBits) + steps;
    }
}
