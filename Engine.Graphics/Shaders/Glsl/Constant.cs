using System.Globalization;
using Engine.Core.Maths;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>The numbers of a scalar, vector, matrix or array that is known before the shader runs.</summary>
internal sealed record Constant(double[] Numbers, bool IsInteger)
{
    public static Constant Integer(long value) => new([value], true);

    /// <summary>Null if it has another count of numbers than the type.</summary>
    public UInt4[]? ToRows(UniformType type, int elements)
    {
        if (Numbers.Length != (long)type.Rows * type.Width * elements)
        {
            return null;
        }

        uint Word(double[] row, int i)
        {
            var value = i < row.Length ? row[i] : 0;
            return type.IsInteger ? (uint)(long)value : BitConverter.SingleToUInt32Bits((float)value);
        }

        return
        [
            .. Numbers.Chunk(type.Width)
                .Select(row => new UInt4(Word(row, 0), Word(row, 1), Word(row, 2), Word(row, 3))),
        ];
    }
}

/// <summary>
/// Works out conditions, array lengths and initialisers: literals, named constants, operators and constructors.
/// </summary>
internal sealed class ConstantReader
{
    private const int MaxDepth = 128;
    private const int MaxNumbers = 1 << 18;
    private static readonly string[][] _precedence =
        [
            ["||"], ["^^"], ["&&"], ["|"], ["^"], ["&"], ["==", "!="], ["<", ">", "<=", ">="], ["<<", ">>"], ["+", "-"],
            ["*", "/", "%"],
        ];

    private readonly Token[] _tokens;
    private readonly Func<string, Constant?> _find;
    private int _at;
    private int _depth;
    private bool _hasFailed;

    private ConstantReader(Token[] tokens, Func<string, Constant?> find)
    {
        _tokens = tokens;
        _find = find;
    }

    private string Next => _hasFailed ? "" : _tokens.TextAt(_at);

    /// <summary>Null if it is not an expression that this can work out.</summary>
    public static Constant? TryRead(Token[] tokens, Func<string, Constant?> find)
    {
        var reader = new ConstantReader(tokens, find);
        var value = reader.Binary(0);
        return reader._hasFailed || reader._at != tokens.Length ? null : value;
    }

    private static double Apply(string symbol, double a, double b, bool isInteger) => symbol switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => isInteger ? Math.Truncate(a / b) : a / b,
        "%" => a % b,
        "<<" => (long)a << (int)b,
        ">>" => (long)a >> (int)b,
        "&" => (long)a & (long)b,
        "|" => (long)a | (long)b,
        "^" => (long)a ^ (long)b,
        _ => Convert.ToDouble(symbol switch
        {
            "<" => a < b,
            ">" => a > b,
            "<=" => a <= b,
            ">=" => a >= b,
            "==" => a == b,
            "!=" => a != b,
            "&&" => a != 0 && b != 0,
            "||" => a != 0 || b != 0,
            _ => (a != 0) != (b != 0),
        }),
    };

    private Constant Fail()
    {
        _hasFailed = true;
        return Constant.Integer(0);
    }

    private bool Take(string text)
    {
        var isNext = Next == text;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    private Constant Binary(int lowest)
    {
        var left = Unary();
        while (Array.FindIndex(_precedence, level => level.Contains(Next)) is var level && level >= lowest)
        {
            var symbol = _tokens[_at++].Text;
            var right = Binary(level + 1);
            var a = left.Numbers;
            var b = right.Numbers;
            var isInteger = left.IsInteger && right.IsInteger;

            // Between two lists of numbers, a product might be that of matrices.
            left = a.Length > 1 && b.Length > 1 && (a.Length != b.Length || symbol == "*")
                ? Fail()
                : new(
                    [
                        .. Enumerable.Range(0, Math.Max(a.Length, b.Length))
                            .Select(i => Apply(symbol, a[i % a.Length], b[i % b.Length], isInteger)),
                    ],
                    isInteger);
        }

        return left;
    }

    private Constant Unary()
    {
        if (Next.Length == 0 || ++_depth > MaxDepth)
        {
            return Fail();
        }

        var token = _tokens[_at++];
        var value = token.Text switch
        {
            "+" => Unary(),
            "-" => Each(Unary(), number => -number),
            "!" => Each(Unary(), number => number == 0 ? 1 : 0),
            "~" => Each(Unary(), number => ~(long)number),
            "(" => Binary(0) is var inner && Take(")") ? inner : Fail(),
            "true" or "false" => Constant.Integer(token.Text == "true" ? 1 : 0),
            _ when token.IsNumber => Literal(token.Text),
            _ when UniformTypes.FromGlsl(token.Text) is { IsTexture: false } type => Construct(type),
            _ => (token.IsName ? _find(token.GlobalName) : null) ?? Fail(),
        };
        _depth--;
        return value;

        static Constant Each(Constant value, Converter<double, double> change) =>
            value with { Numbers = Array.ConvertAll(value.Numbers, change) };
    }

    private Constant Literal(string text)
    {
        if (text is ['0', 'x' or 'X', .. var digits])
        {
            return uint.TryParse(digits.TrimEnd('u', 'U'), NumberStyles.AllowHexSpecifier, null, out var hex)
                ? Constant.Integer(hex)
                : Fail();
        }

        text = text.TrimEnd('u', 'U', 'f', 'F');
        var isInteger = text.All(char.IsAsciiDigit);
        var isOctal = isInteger && text[0] == '0';
        if (isOctal)
        {
            return new([text.Aggregate(0.0, (sum, digit) => (sum * 8) + (digit - '0'))], true);
        }

        return double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? new([number], isInteger) : Fail();
    }

    private Constant Construct(UniformType type)
    {
        var isArray = Take("[");
        if (isArray && !Take("]") && !(Binary(0) is not null && Take("]")))
        {
            return Fail();
        }

        var numbers = new List<double>();
        for (var isMore = Take("("); isMore && numbers.Count < MaxNumbers; isMore = Take(","))
        {
            numbers.AddRange(Binary(0).Numbers);
        }

        var count = type.Rows * type.Width;
        if (!Take(")") || numbers.Count == 0 || (!isArray && numbers.Count != 1 && numbers.Count != count))
        {
            return Fail();
        }

        var all = isArray || numbers.Count == count
            ? numbers
            : Enumerable.Range(0, count).Select(i => type.Rows == 1 || i % (type.Rows + 1) == 0 ? numbers[0] : 0);
        return new([.. all.Select(number => type.IsInteger ? Math.Truncate(number) : number)], type.IsInteger);
    }
}
