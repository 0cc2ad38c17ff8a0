using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace Benchmarks.Scoreboard;

/// <summary>
/// Runs a row in a process of its own, since Mesa picks its driver once, and so that no row warms or litters another.
/// </summary>
internal static class RowProcess
{
    public const string Measure = "measure-row";
    public const string Verify = "verify-row";
    private const int PeerMissing = 3;

    public static Measurement Run(Row row)
    {
        if (row.Verify is not null)
        {
            Start([Verify, row.Name], isRasterised: true, row.NeedsDisplay);
        }

        var output = Start([Measure, row.Name], row.IsRasterised, row.NeedsDisplay);
        return JsonSerializer.Deserialize<Measurement>(output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1])!;
    }

    /// <summary>The child's side.</summary>
    public static int Serve(string task, string name)
    {
        var row = Board.Rows.Single(row => row.Name == name);
        try
        {
            if (task == Verify)
            {
                row.Verify!();
            }
            else
            {
                Console.WriteLine(JsonSerializer.Serialize(row.Measure()));
            }

            return 0;
        }
        catch (MissingPeerException missing)
        {
            Console.Error.Write(missing.Message);
            return PeerMissing;
        }
        catch (MismatchException mismatch)
        {
            Console.Error.Write(mismatch.Message);
            return 1;
        }
    }

    /// <summary>Runs this program again on the same console, and returns its exit code.</summary>
    public static int Show(string[] arguments, bool isRasterised)
    {
        using var process = Process.Start(Self(arguments, isRasterised, needsDisplay: false))!;
        process.WaitForExit();
        return process.ExitCode;
    }

    private static ProcessStartInfo Self(string[] arguments, bool isRasterised, bool needsDisplay)
    {
        string[] self = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(Board).Assembly.Location]
            : [Environment.ProcessPath!];
        string[] command =
        [
            .. needsDisplay && OperatingSystem.IsLinux()
                ? (string[])["xvfb-run", "-a", "-s", "-screen 0 1920x1080x24"]
                : [],
            .. self,
            .. arguments,
        ];
        var start = new ProcessStartInfo(command[0], command[1..]);
        Array.ForEach(["DISPLAY", "WAYLAND_DISPLAY", "ENGINE_VALIDATE"], name => start.Environment.Remove(name));
        start.Environment["GALLIUM_NOOP"] = isRasterised ? "0" : "1";
        return start;
    }

    /// <summary>Runs this program again, and returns what it printed.</summary>
    public static string Start(string[] arguments, bool isRasterised, bool needsDisplay)
    {
        var start = Self(arguments, isRasterised, needsDisplay);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            using var process = Process.Start(start)!;
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            process.WaitForExit();

            // xvfb-run joins the two streams.
            var complaint = (errors.Result.Length > 0 ? errors.Result : output.Result).Trim();
            return process.ExitCode == 0
                ? output.Result
                : throw (process.ExitCode == PeerMissing
                    ? new MissingPeerException(complaint)
                    : new InvalidOperationException($"exit code {process.ExitCode}. {complaint}"));
        }
        catch (Win32Exception)
        {
            throw new MissingPeerException("xvfb-run was not found: sudo apt install xvfb xauth");
        }
    }
}
