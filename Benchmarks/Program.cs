using System.Globalization;
using BenchmarkDotNet.Running;
using Benchmarks.Rows;
using Benchmarks.Scoreboard;
using Benchmarks.Studies;

switch (args)
{
    case ["scoreboard", .. var rest]:
        return Board.Run(rest);
    case [RowProcess.Measure or RowProcess.Verify, var row]:
        return RowProcess.Serve(args[0], row);
    case [SceneRows.Resident, var count]:
        Console.WriteLine(SceneRows.ResidentBytes(int.Parse(count, CultureInfo.InvariantCulture)));
        return 0;
    case ["scaling"] or ["scaling", "--plot", _]:
        return RowProcess.Show(["measure-scaling", .. args.Skip(2)], isRasterised: false);
    case ["measure-scaling", .. var plot]:
        Scaling.Run(plot.FirstOrDefault());
        return 0;
    case ["frame"]:
        return new[] { (Backend.OpenGL, false), (Backend.OpenGL, true), (Backend.Vulkan, true) }.Max(run =>
        {
            Console.WriteLine($"{run.Item1}, {(run.Item2 ? "rasterised" : "no-op driver")}");
            return RowProcess.Show(["measure-frame", $"{run.Item1}"], run.Item2);
        });
    case ["measure-frame", var backend]:
        GameFrame.Run(Enum.Parse<Backend>(backend));
        return 0;
    default:
        // Each benchmark runs in a child process, whose driver reads this.
        Environment.SetEnvironmentVariable("GALLIUM_NOOP", Environment.GetEnvironmentVariable("GALLIUM_NOOP") ?? "1");
        BenchmarkSwitcher.FromAssembly(typeof(Board).Assembly).Run(args);
        return 0;
}
