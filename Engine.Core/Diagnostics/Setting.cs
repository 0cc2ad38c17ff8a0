using Engine.Core.Maths;

namespace Engine.Core.Diagnostics;

/// <summary>A named value that can be changed while the game runs. <see cref="Settings"/> declares them.</summary>
public abstract class Setting
{
    private protected Setting(string name, string description)
    {
        Name = name;
        Description = description;
    }

    /// <summary>Its full name, such as <c>player/speed</c>.</summary>
    public string Name { get; }

    /// <summary>The part of its name before the last slash.</summary>
    public string Group => Name[..Math.Max(0, Name.LastIndexOf('/'))];

    /// <summary>What it does.</summary>
    public string Description { get; }

    /// <summary>
    /// Its value as text, the same in every culture. Vectors and colours are numbers with commas between them.
    /// </summary>
    /// <exception cref="FormatException">The text is no value of its type.</exception>
    public abstract string Text { get; set; }

    internal abstract object Boxed { get; set; }

    internal abstract object BoxedDefault { get; }

    internal (double Min, double Max)? Range { get; init; }

    /// <summary>Gives it the value that it was declared with.</summary>
    public void Reset() => Boxed = BoxedDefault;

    /// <summary>Its name and value.</summary>
    public override string ToString() => $"{Name} = {Text}";
}

/// <summary>A setting of one type. Reading it costs as much as reading a field.</summary>
public sealed class Setting<T> : Setting
    where T : notnull
{
    private readonly T _default;
    private T _value;

    internal Setting(string name, T value, string description, (double Min, double Max)? range)
        : base(name, description)
    {
        Range = range;
        _value = _default = Checked(value);
    }

    /// <summary>Raised with the new value when that differs, on the thread that set it.</summary>
    public event Action<T>? Changed;

    /// <summary>Its value.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value lies outside its range.</exception>
    public T Value
    {
        get => _value;
        set
        {
            if (!EqualityComparer<T>.Default.Equals(_value, value))
            {
                _value = Checked(value);
                Changed?.Invoke(value);
            }
        }
    }

    /// <inheritdoc/>
    public override string Text
    {
        get => ValueText.Format(_value);
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            Value = Parse(value);
        }
    }

    internal override object Boxed { get => Value; set => Value = (T)value; }

    internal override object BoxedDefault => _default;

    private T Parse(string text)
    {
        try
        {
            return (T)ValueText.Parse(typeof(T), text);
        }
        catch (FormatException error)
        {
            throw new FormatException($"Setting {Name}: {error.Message}", error);
        }
    }

    private T Checked(T value)
    {
        var number = value switch
        {
            int whole => whole,
            float single => single,
            double wide => wide,
            Vector2 vector => Vector2.Sum(vector * 0),
            Vector3 vector => Vector3.Sum(vector * 0),
            Vector4 vector => Vector4.Sum(vector * 0),
            Color color => Vector4.Sum(color.ToVector4() * 0),
            _ => 0,
        };
        var fault = value switch
        {
            null => "it needs a value",
            _ when Range is var (min, max) && !(number >= min && number <= max) =>
                FormattableString.Invariant($"its range is {min:G7} to {max:G7}"),
            _ when !double.IsFinite(number) => "it must be finite",
            _ when typeof(T).IsEnum && !ValueText.IsNamed(value) => $"{typeof(T).Name} has no such value",
            _ => null,
        };
        return fault is null
            ? value!
            : throw new ArgumentOutOfRangeException(
                null, $"Setting {Name} cannot be {(value is null ? "null" : ValueText.Format(value))}: {fault}.");
    }
}
