using System.Runtime.CompilerServices;

namespace Engine.Particles;

internal static class Check
{
    public static float Finite(float value, [CallerMemberName] string name = "") =>
        float.IsFinite(value) ? value : throw Refuse(name, value, "a finite number");

    public static FloatRange Finite(FloatRange value, [CallerMemberName] string name = "") =>
        float.IsFinite(value.Min - value.Max) ? value : throw Refuse(name, value, "finite");

    public static Vector3 Finite(Vector3 value, [CallerMemberName] string name = "") =>
        float.IsFinite(value.LengthSquared()) ? value : throw Refuse(name, value, "finite");

    public static ArgumentOutOfRangeException Refuse(string name, object value, string wanted) =>
        new(name, $"The {name} of particles cannot be {value}: it must be {wanted}.");
}
