using BenchmarkDotNet.Running;
using Benchmarks.Scoreboard;

switch (args)
{
    case ["scoreboard", .. var rest]:
        return Board.Run(rest);
    case [RowProcess.Measure or RowProcess.Verify, var row]:
        return RowProcess.Serve(args[0], row);
    default:
        BenchmarkSwitcher.FromAssembly(typeof(Board).Assembly).Run(args);
        return 0;
}
