namespace Engine.Testing;

internal static class Fuzzing
{
    /// <summary>How many cases a seeded test tries. ENGINE_FUZZ multiplies it, for a long run.</summary>
    public static int Runs(int usual) => usual * (int.TryParse(Environment.GetEnvironmentVariable("ENGINE_FUZZ"), out var factor) ? factor : 1);
}
