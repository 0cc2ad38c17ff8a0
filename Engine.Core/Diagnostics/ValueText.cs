using System.Globalization;
using Engine.Core.Maths;

namespace Engine.Core.Diagnostics;

/// <summary>Simple values as a person types them, the same in every culture.</summary>
internal static class ValueText
{
    private static readonly Dictionary<Type, Func<string, object>> _parsers = new()
    {
        [typeof(string)] = text => text,
        [typeof(bool)] = text => bool.TryParse(text, out var value) ? value : throw Malformed(text, "true or false"),
        [typeof(float)] = text => Number<float>(text),
        [typeof(double)] = text => Number<double>(text),
        [typeof(sbyte)] = text => Number<sbyte>(text),
        [typeof(byte)] = text => Number<byte>(text),
        [typeof(short)] = text => Number<short>(text),
        [typeof(ushort)] = text => Number<ushort>(text),
        [typeof(int)] = text => Number<int>(text),
        [typeof(uint)] = text => Number<uint>(text),
        [typeof(long)] = text => Number<long>(text),
        [typeof(ulong)] = text => Number<ulong>(text),
        [typeof(Vector2)] = text => new Vector2(Numbers<float>(text, 2)),
        [typeof(Vector3)] = text => new Vector3(Numbers<float>(text, 3)),
        [typeof(Vector4)] = text => new Vector4(Numbers<float>(text, 4)),
        [typeof(Color)] = text => Color.FromVector4(new(Numbers<float>(text, 4))),
        [typeof(Angle)] = text => Angle.Degrees(Number<float>(text.TrimEnd('°', ' '))),
        [typeof(Quaternion)] = text => new Vector4(Numbers<float>(text, 4)) is var parts &&
            float.IsNormal(parts.LengthSquared())
            ? Vector4.Normalize(parts).AsQuaternion()
            : throw Malformed(text, "a rotation, such as 0, 0, 0, 1"),
    };

    public static bool Supports(Type type) => type.IsEnum || _parsers.ContainsKey(type);

    public static string Format(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        Vector2 vector => Join([vector.X, vector.Y]),
        Vector3 vector => Join([vector.X, vector.Y, vector.Z]),
        Vector4 vector => Join([vector.X, vector.Y, vector.Z, vector.W]),
        Color color => Format(color.ToVector4()),
        Quaternion rotation => Format(rotation.AsVector4()),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public static string Join<T>(IEnumerable<T> numbers)
        where T : IFormattable =>
            string.Join(", ", numbers.Select(number => number.ToString(null, CultureInfo.InvariantCulture)));

    /// <exception cref="FormatException">The text is no value of the type.</exception>
    public static object Parse(Type type, string text)
    {
        if (!type.IsEnum)
        {
            return _parsers[type](text);
        }

        var hasTooManyNames = text.Contains(',') && !IsFlags(type);
        if (hasTooManyNames || !Enum.TryParse(type, text, ignoreCase: true, out var value) || !IsNamed(value))
        {
            throw Malformed(text, $"one of {string.Join(", ", Enum.GetNames(type))}");
        }

        return value;
    }

    public static bool IsFlags(Type type) => type.IsDefined(typeof(FlagsAttribute), inherit: false);

    /// <summary>An enum prints as a number when it has no name, and is no mix of named flags.</summary>
    public static bool IsNamed(object enumValue) => enumValue.ToString() is not [(>= '0' and <= '9') or '-', ..];

    public static T[] Numbers<T>(string text, int count)
        where T : INumber<T>, IMinMaxValue<T> => text.Split(',') is var parts && parts.Length == count
            ? Array.ConvertAll(parts, Number<T>)
            : throw Malformed(text, count == 1 ? "one number" : $"{count} numbers with commas between them");

    private static T Number<T>(string text)
        where T : INumber<T>, IMinMaxValue<T> => T.TryParse(
            text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) &&
            T.IsFinite(number)
            ? number
            : throw Malformed(
                text,
                number is float or double
                    ? "a finite number, such as 1.5"
                    : $"a whole number from {Format(T.MinValue)} to {Format(T.MaxValue)}");

    private static FormatException Malformed(string text, string wanted) =>
        new($"'{(text.Length > 60 ? text[..60] + "…" : text.Trim())}' is not {wanted}.");
}
