using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Core.Diagnostics;

/// <summary>
/// .NET generates code for a member that reflection invokes twice, and under Wine 8 it crashes when a collection frees
/// that code. The runtime's own libraries reflect, as in the first <c>Parallel.For</c>, so no game can avoid it. Under
/// Wine alone, this has reflection do without generated code.
/// </summary>
internal static class WineRepair
{
    [ModuleInitializer]
    [SuppressMessage(
        "Usage", "CA2255", Justification = "The runtime reads the switch once, when reflection is first used.")]
    internal static void Apply()
    {
        if (OperatingSystem.IsWindows() && IsWine())
        {
            AppContext.SetSwitch("Switch.System.Reflection.ForceInterpretedInvoke", true);
        }
    }

    private static bool IsWine() =>
        NativeLibrary.TryLoad("ntdll.dll", out var library) &&
        NativeLibrary.TryGetExport(library, "wine_get_version", out _);
}
