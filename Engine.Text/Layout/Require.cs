using System.Runtime.CompilerServices;

namespace Engine.Text.Layout;

/// <summary>Checks for the values of properties, with errors that name the property.</summary>
internal static class Require
{
    public static T Finite<T>(T value, [CallerMemberName] string name = "")
        where T : INumber<T> =>
            T.IsFinite(value)
                ? value
                : throw new ArgumentOutOfRangeException(name, $"{name} must be a finite number, not {value}.");

    public static Vector2 Finite(Vector2 value, [CallerMemberName] string name = "") =>
        new(Finite(value.X, name), Finite(value.Y, name));

    public static T NotNegative<T>(T value, [CallerMemberName] string name = "")
        where T : INumber<T> =>
            Finite(value, name) >= T.Zero
                ? value
                : throw new ArgumentOutOfRangeException(name, $"{name} must be zero or more, not {value}.");
}
