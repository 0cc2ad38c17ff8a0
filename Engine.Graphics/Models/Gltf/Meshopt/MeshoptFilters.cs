using System.Runtime.InteropServices;

namespace Engine.Graphics.Models.Gltf.Meshopt;

/// <summary>
/// Undoes, in place, the forms that directions, rotations and floats take so that they compress better.
/// </summary>
internal static class MeshoptFilters
{
    public static void Apply(string filter, int stride, Span<byte> elements)
    {
        switch (filter)
        {
            case "NONE":
                break;
            case "OCTAHEDRAL" when stride == 4:
                Directions(MemoryMarshal.Cast<byte, sbyte>(elements));
                break;
            case "OCTAHEDRAL" when stride == 8:
                Directions(MemoryMarshal.Cast<byte, short>(elements));
                break;
            case "QUATERNION" when stride == 8:
                Rotations(MemoryMarshal.Cast<byte, short>(elements));
                break;
            case "EXPONENTIAL" when stride % 4 == 0:
                Floats(MemoryMarshal.Cast<byte, int>(elements));
                break;
            default:
                throw new InvalidDataException(
                    $"filter {ModelImport.Quote(filter)} does not fit elements of {stride} bytes.");
        }
    }

    /// <summary>
    /// Two numbers give a point on an unfolded octahedron, and the third their scale. The fourth is kept.
    /// </summary>
    private static void Directions<T>(Span<T> numbers)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        for (var at = 0; at < numbers.Length; at += 4)
        {
            var flat = new Vector2(float.CreateChecked(numbers[at]), float.CreateChecked(numbers[at + 1]));
            var z = float.CreateChecked(numbers[at + 2]) - MathF.Abs(flat.X) - MathF.Abs(flat.Y);
            var folded = flat - Vector2.CopySign(new(MathF.Max(0, -z)), flat);
            var direction = Vector3.Normalize(new(folded, z));
            for (var axis = 0; axis < 3; axis++)
            {
                numbers[at + axis] = Normalized<T>(direction[axis]);
            }
        }
    }

    /// <summary>
    /// The largest component is left out. The fourth number holds its place, and the scale of the others.
    /// </summary>
    private static void Rotations(Span<short> numbers)
    {
        for (var at = 0; at < numbers.Length; at += 4)
        {
            var rotation = numbers.Slice(at, 4);
            var largest = rotation[3] & 3;
            var others = new Vector3(rotation[0], rotation[1], rotation[2]) / (MathF.Sqrt(2) * (rotation[3] | 3));
            rotation[largest] = Normalized<short>(MathF.Sqrt(MathF.Max(0, 1 - others.LengthSquared())));
            for (var i = 0; i < 3; i++)
            {
                rotation[(largest + 1 + i) % 4] = Normalized<short>(others[i]);
            }
        }
    }

    /// <summary>The top byte is a power of two, and the rest a signed integer that it multiplies.</summary>
    private static void Floats(Span<int> words)
    {
        foreach (ref var word in words)
        {
            word = BitConverter.SingleToInt32Bits(MathF.ScaleB((word << 8) >> 8, word >> 24));
        }
    }

    private static T Normalized<T>(float value)
        where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        T.CreateSaturating(MathF.Round(value * float.CreateChecked(T.MaxValue), MidpointRounding.AwayFromZero));
}
