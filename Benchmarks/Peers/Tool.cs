using System.ComponentModel;
using System.Diagnostics;
using Benchmarks.Scoreboard;

namespace Benchmarks.Peers;

internal static class Tool
{
    /// <summary>Runs a compiler that a peer needs. If that fails, the peer is missing.</summary>
    public static void Run(string packages, string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments)
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                })!;
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw new MissingPeerException(
                    $"{program} failed ({(errors.Result + output.Result).Split('\n')[0]}): " +
                    $"sudo apt install {packages}");
            }
        }
        catch (Win32Exception)
        {
            throw new MissingPeerException($"{program} was not found: sudo apt install {packages}");
        }
    }
}
