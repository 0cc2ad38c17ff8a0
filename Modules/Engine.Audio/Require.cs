using System.Runtime.CompilerServices;

namespace Engine.Audio;

/// <summary>Checks of arguments, which give back the value that passed.</summary>
internal static class Require
{
    public static float Volume(float value, [CallerMemberName] string name = "") => Within(value, 0, 1000, name);

    public static float Pitch(float value, [CallerMemberName] string name = "") => Within(value, 1f / 16, 16, name);

    public static float Pan(float value, [CallerMemberName] string name = "") => Within(value, -1, 1, name);

    public static T Seconds<T>(T value, [CallerMemberName] string name = "")
        where T : INumber<T> => Within(value, T.Zero, T.CreateChecked(86_400), name);

    public static Vector3 Finite(Vector3 value, [CallerMemberName] string name = "") =>
        float.IsFinite(Vector3.Sum(value))
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be finite.");

    public static T Within<T>(T value, T least, T most, [CallerMemberName] string name = "")
        where T : INumber<T> => value >= least && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from {least} to {most}.");
}
