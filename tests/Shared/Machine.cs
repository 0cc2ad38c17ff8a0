using System.Diagnostics.CodeAnalysis;

namespace Engine.Testing;

/// <summary>What a test does about something that this machine lacks.</summary>
internal static class Machine
{
    /// <summary>Whether everything should be here: the test script installs it all on Linux.</summary>
    private static bool IsComplete => OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("CI") == "true";

    /// <summary>Skips the test, with the reason. In CI on Linux, fails it.</summary>
    [DoesNotReturn]
    public static void Lacks(string reason)
    {
        Assert.False(IsComplete, reason);
        Assert.Skip(reason);
    }

    public static void Needs([DoesNotReturnIf(false)] bool isHere, string reason)
    {
        if (!isHere)
        {
            Lacks(reason);
        }
    }
}
