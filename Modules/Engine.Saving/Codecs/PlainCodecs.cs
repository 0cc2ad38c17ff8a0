using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Saving.Files;

namespace Engine.Saving.Codecs;

/// <summary>The types that need no listing: numbers, text, vectors and the like.</summary>
internal static class PlainCodecs
{
    private static readonly Dictionary<Type, Codec> _byType = [];

    static PlainCodecs()
    {
        Add<bool>((writer, value) => writer.Json.WriteBooleanValue(value), ReadBool);
        AddInteger<sbyte>();
        AddInteger<byte>();
        AddInteger<short>();
        AddInteger<ushort>();
        AddInteger<int>();
        AddInteger<uint>();
        AddInteger<long>();
        Add<ulong>((writer, value) => writer.Json.WriteNumberValue(value), ReadInteger<ulong>);
        Add<float>(WriteFloat, ReadFloat);
        Add<double>(WriteDouble, ReadReal<double>);
        Add<decimal>((writer, value) => writer.Json.WriteNumberValue(value), ReadDecimal);
        Add<char>((writer, value) => writer.WriteText($"{value}"), ReadChar);
        Add<string?>(
            (writer, value) => writer.WriteText(value),
            (ref json) => json.TokenType == JsonTokenType.Null ? null : ReadText(ref json));
        Add<Guid>((writer, value) => writer.Json.WriteStringValue(value), (ref json) => Guid.Parse(ReadText(ref json)));
        Add<DateTime>((writer, value) => writer.Json.WriteStringValue(value), (ref json) => json.GetDateTime());
        Add<DateTimeOffset>(
            (writer, value) => writer.Json.WriteStringValue(value),
            (ref json) => json.GetDateTimeOffset());
        Add<TimeSpan>(
            (writer, value) => writer.WriteText($"{value:c}"),
            (ref json) => TimeSpan.Parse(ReadText(ref json), CultureInfo.InvariantCulture));
        Add<Angle>(
            (writer, value) => WriteFloat(writer, value.InRadians),
            (ref json) => Angle.Radians(ReadFloat(ref json)));
        AddFloats<Vector2>();
        AddFloats<Vector3>();
        AddFloats<Vector4>();
        AddFloats<Quaternion>();
        AddFloats<Color>();
        AddFloats<Matrix3x2>();
        AddFloats<Matrix4x4>();
        AddIntegers<Int2>();
        AddIntegers<Int3>();
        AddIntegers<Int4>();
        AddIntegers<PixelRect>();
        AddFloats<(float, float)>();
        AddIntegers<(int, int)>();
        _byType[typeof(Entity)] = new EntityCodec();
    }

    private delegate T Reading<T>(ref Utf8JsonReader json);

    public static Codec? For(Type type) => type.IsEnum ? new EnumCodec(type) : _byType.GetValueOrDefault(type);

    public static bool ReadBool(ref Utf8JsonReader json) =>
        json.TokenType is JsonTokenType.True or JsonTokenType.False
            ? json.GetBoolean()
            : throw Codec.Expected("true or false", ref json);

    public static string ReadText(ref Utf8JsonReader json)
    {
        Codec.Require(JsonTokenType.String, "text in quotes", ref json);
        return json.GetString()!;
    }

    /// <summary>It also takes 3.0, 3e0 and "3", as other programs write them.</summary>
    public static T ReadInteger<T>(ref Utf8JsonReader json)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        // The usual case, without the general parser's cost.
        if (json.TokenType == JsonTokenType.Number && json.TryGetInt32(out var small)
            && int.CreateSaturating(T.CreateSaturating(small)) == small)
        {
            return T.CreateTruncating(small);
        }

        var isNumber = json.TokenType is JsonTokenType.Number or JsonTokenType.String;
        return isNumber && T.TryParse(json.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Codec.Expected($"a whole number from {T.MinValue} to {T.MaxValue}", ref json);
    }

    private static float ReadFloat(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.Number && json.TryGetSingle(out var number) && float.IsFinite(number)
            ? number
            : ReadReal<float>(ref json);

    private static T ReadReal<T>(ref Utf8JsonReader json)
        where T : IFloatingPointIeee754<T>
    {
        // Only text can say NaN or Infinity; a number that comes out so is too large.
        var isText = json.TokenType == JsonTokenType.String;
        if ((isText || json.TokenType == JsonTokenType.Number)
            && T.TryParse(json.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && (isText || T.IsFinite(number)))
        {
            return number;
        }

        throw Codec.Expected($"a number that fits a {(typeof(T) == typeof(float) ? "float" : "double")}", ref json);
    }

    private static decimal ReadDecimal(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.Number && json.TryGetDecimal(out var number)
            ? number
            : throw Codec.Expected("a number", ref json);

    private static char ReadChar(ref Utf8JsonReader json) =>
        ReadText(ref json) is [var only] ? only : throw Codec.Expected("one character", ref json);

    private static void WriteFloat(ValueWriter writer, float value)
    {
        if (float.IsFinite(value))
        {
            writer.Json.WriteNumberValue(value);
        }
        else
        {
            WriteDouble(writer, value);
        }
    }

    private static void WriteDouble(ValueWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.Json.WriteNumberValue(value);
        }
        else
        {
            writer.Json.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static void Add<T>(Action<ValueWriter, T> write, Reading<T> read) =>
        _byType[typeof(T)] = new PlainCodec<T>(write, read);

    private static void AddInteger<T>()
        where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        Add<T>((writer, value) => writer.Json.WriteNumberValue(long.CreateChecked(value)), ReadInteger<T>);

    private static void AddFloats<T>()
        where T : unmanaged => _byType[typeof(T)] = new RowCodec<T, float>(WriteFloat, ReadFloat);

    private static void AddIntegers<T>()
        where T : unmanaged =>
        _byType[typeof(T)] = new RowCodec<T, int>(
            (writer, value) => writer.Json.WriteNumberValue(value), ReadInteger<int>);

    private sealed class PlainCodec<T>(Action<ValueWriter, T> write, Reading<T> read) : Codec
    {
        public override void Write(ValueWriter writer, object? value) => write(writer, (T)value!);

        public override object? Read(ref Utf8JsonReader json, ValueReader reader) => read(ref json);
    }

    /// <summary>A struct that is a few numbers of one type, as a list of them.</summary>
    private sealed class RowCodec<T, TNumber>(Action<ValueWriter, TNumber> write, Reading<TNumber> read) : Codec
        where T : unmanaged
        where TNumber : unmanaged
    {
        public override void Write(ValueWriter writer, object? value)
        {
            var row = (T)value!;
            writer.Json.WriteStartArray();
            foreach (var number in MemoryMarshal.Cast<T, TNumber>(new Span<T>(ref row)))
            {
                write(writer, number);
            }

            writer.Json.WriteEndArray();
        }

        public override object? Read(ref Utf8JsonReader json, ValueReader reader)
        {
            var row = default(T);
            var numbers = MemoryMarshal.Cast<T, TNumber>(new Span<T>(ref row));
            var count = 0;
            var isList = json.TokenType == JsonTokenType.StartArray;
            while (isList && Next(ref json) && count < numbers.Length)
            {
                numbers[count++] = read(ref json);
            }

            return count == numbers.Length && json.TokenType == JsonTokenType.EndArray
                ? row
                : throw Expected($"a list of {numbers.Length} numbers", ref json);
        }
    }

    private sealed class EnumCodec(Type type) : Codec
    {
        public override void Write(ValueWriter writer, object? value) => writer.WriteText(value!.ToString());

        public override object? Read(ref Utf8JsonReader json, ValueReader reader)
        {
            var text = json.TokenType == JsonTokenType.Number ? $"{ReadInteger<long>(ref json)}" : ReadText(ref json);
            return Enum.TryParse(type, text, out var value) || Enum.TryParse(type, text, ignoreCase: true, out value)
                ? value
                : throw Expected($"one of {string.Join(", ", Enum.GetNames(type))}", ref json);
        }
    }

    private sealed class EntityCodec : Codec
    {
        public override void Write(ValueWriter writer, object? value) => writer.WriteEntity((Entity)value!);

        public override object? Read(ref Utf8JsonReader json, ValueReader reader) => reader.ReadEntity(ref json);
    }
}
