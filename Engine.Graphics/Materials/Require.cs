using System.Runtime.CompilerServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>Checks for the properties of surfaces and lights. Each returns its value.</summary>
internal static class Require
{
    public static float Fraction(float value, [CallerMemberName] string name = "") =>
        That(value, value is >= 0 and <= 1, "lie in 0..1", name);

    public static float Amount(float value, [CallerMemberName] string name = "") =>
        That(value, value is >= 0 and <= float.MaxValue, "be finite and not negative", name);

    public static float Finite(float value, [CallerMemberName] string name = "") =>
        That(value, float.IsFinite(value), "be finite", name);

    /// <summary>For a value that games fade out. A fade overshoots, so anything below zero counts as zero.</summary>
    public static float Strength(float value, [CallerMemberName] string name = "") => MathF.Max(Finite(value, name), 0);

    public static float Positive(float value, [CallerMemberName] string name = "") =>
        That(value, value is > 0 and <= float.MaxValue, "be finite and above 0", name);

    /// <summary>For a length that may be infinite.</summary>
    public static float Extent(float value, [CallerMemberName] string name = "") =>
        That(value, value > 0, "be above 0", name);

    public static int Within(int value, int least, int most, [CallerMemberName] string name = "") =>
        value >= least && value <= most ? value : That(value, isValid: false, $"lie in {least}..{most}", name);

    /// <summary>An angle below zero counts as zero, as for <see cref="Strength"/>.</summary>
    public static Angle UpToRightAngle(Angle value, [CallerMemberName] string name = "")
    {
        That(value, float.IsFinite(value.InRadians) && value.InDegrees <= 90.001f, "be at most 90°", name);
        return Angle.Radians(Math.Clamp(value.InRadians, 0, MathF.PI / 2));
    }

    public static Color Light(Color value, [CallerMemberName] string name = "")
    {
        var isLight = value is { R: >= 0, G: >= 0, B: >= 0 } && float.IsFinite(value.R + value.G + value.B);
        return That(value, isLight, "have finite channels that are not negative", name);
    }

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum => That(value, Enum.IsDefined(value), "be a value of its enum", name);

    public static Texture Kind(Texture value, TextureKind kind, [CallerMemberName] string name = "")
    {
        ArgumentNullException.ThrowIfNull(value, name);
        return value.Kind == kind && !value.Format.IsDepth
            ? value
            : throw new ArgumentException(
                $"{name} must be a {kind} colour texture, but the {value} is {value.Kind}, {value.Format}.", name);
    }

    public static T That<T>(T value, bool isValid, string rule, [CallerMemberName] string name = "") =>
        isValid ? value : throw new ArgumentOutOfRangeException(name, $"{name} cannot be {value}: it must {rule}.");
}
