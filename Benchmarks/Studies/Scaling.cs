using System.Diagnostics;
using System.Globalization;
using Benchmarks.Scenes;
using Benchmarks.Scoreboard;

namespace Benchmarks.Studies;

/// <summary>How the cost of a frame grows with the scene, for each kind of edit.</summary>
internal static class Scaling
{
    public static readonly int[] Counts = [1000, 10_000, 100_000, 1_000_000];

    public static void Run(string? plotPath)
    {
        (string Name, TreeShape Shape, int Materials, bool IsTransparent)[] scenes =
        [
            ("Flat", TreeShape.Flat, 1, false),
            ("Bushy", TreeShape.Bushy, 1, false),
            ("1,000 deep", TreeShape.Deep, 1, false),
            ("Bushy, 100 materials", TreeShape.Bushy, 100, false),
            ("Bushy, 10,000 materials", TreeShape.Bushy, 10_000, false),
            ("Bushy, sorted transparency", TreeShape.Bushy, 1, true),
        ];

        // Brings the code to the JIT's last tier.
        Measure(new(20_000, TreeShape.Bushy, 100));
        Measure(new(20_000, TreeShape.Deep, 1, isTransparent: true));
        Console.WriteLine(
            $"| Milliseconds a frame | Entities | {string.Join(" | ", Forest.Edits.Select(edit => edit.Name))} " +
            $"|\n|{string.Concat(Enumerable.Repeat(" --- |", Forest.Edits.Length + 2))}");
        var results = scenes.Select(scene => (scene.Name, Times: Array.ConvertAll(Counts, count =>
        {
            var times = Measure(new(count, scene.Shape, scene.Materials, scene.IsTransparent));
            Console.WriteLine(
                $"| {scene.Name} | {count:N0} | " +
                $"{string.Join(" | ", times.Select(time => time.ToString(time < 1 ? "0.000" : "0.0", CultureInfo.InvariantCulture)))} |");
            return times;
        }))).ToArray();
        if (plotPath is not null)
        {
            File.WriteAllText(plotPath, ScalingPlot.Draw(results, [.. Forest.Edits.Select(edit => edit.Name)]));
        }
    }

    private static double[] Measure(Forest forest)
    {
        using var scene = forest;
        return Array.ConvertAll(Forest.Edits, edit =>
        {
            var side = new Side(() =>
            {
                edit.Edit(scene);
                scene.Draw();
            });
            List<double> times = [];
            for (var clock = Stopwatch.StartNew(); times.Count < 9 || clock.ElapsedMilliseconds < 200;)
            {
                times.Add(side.Milliseconds());
            }

            return Timing.Quantile(times, 0.5);
        });
    }
}
