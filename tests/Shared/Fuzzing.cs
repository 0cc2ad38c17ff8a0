using Xunit.v3;

namespace Engine.Testing;

internal static class Fuzzing
{
    /// <summary>How many cases a seeded test tries. ENGINE_FUZZ multiplies it, for a long run.</summary>
    public static int Runs(int usual)
    {
        Assert.True(
            TestContext.Current.Test.Traits.ContainsKey(FuzzedAttribute.Trait),
            "Mark this test [Fuzzed], or the long run before a release would leave it out.");
        return usual * (int.TryParse(Environment.GetEnvironmentVariable("ENGINE_FUZZ"), out var factor) ? factor : 1);
    }
}

/// <summary>Marks a test for the long run, which selects <c>-trait Fuzzed=true</c>.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FuzzedAttribute : Attribute, ITraitAttribute
{
    public const string Trait = "Fuzzed";

    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new(Trait, "true")];
}
