using System.Runtime.Intrinsics;
using Xunit.v3;

[assembly: AssemblyFixture(typeof(ExpectedVectors))]

namespace Engine.Testing;

/// <summary>
/// Marks tests of code that has a path for each width of vector. They also run without AVX2, and on Arm.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class HotLoopsAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("HotLoops", "true")];
}

/// <summary>Fails every test of a run that is meant for 128-bit vectors, if it has wider ones or none.</summary>
public sealed class ExpectedVectors
{
    public ExpectedVectors()
    {
        if (Environment.GetEnvironmentVariable("ENGINE_EXPECT_VECTOR128") == "1")
        {
            Assert.True(Vector128.IsHardwareAccelerated, "Vector128 is off.");
            Assert.False(Vector256.IsHardwareAccelerated, "Vector256 is still on.");
        }
    }
}
