using System.Diagnostics;
using Benchmarks.Scoreboard;

namespace Benchmarks.Rows;

/// <summary>
/// Saving to a file and loading from it: against a second, and against ten times a tenth of the entities.
/// </summary>
internal static class SavingRows
{
    private const int Count = 100_000;

    public static Row[] All =>
    [
        new("saving.save", 1, () => new(Time(Count, rounds: 5).Save, 1000, "ms")),
        new("saving.load", 1, () => new(Time(Count, rounds: 5).Load, 1000, "ms")),
        new("saving.million", 1.25, Scaling),
    ];

    private static Measurement Scaling()
    {
        var small = Time(Count, rounds: 5);
        var large = Time(10 * Count, rounds: 1);
        return new(large.Save + large.Load, 10 * (small.Save + small.Load), "ms");
    }

    /// <summary>
    /// Medians. Each entity has a parent, a name, a transform, a colour, an asset and a reference to another.
    /// </summary>
    private static (double Save, double Load) Time(int count, int rounds)
    {
        using var world = new World();
        var saves = world.Use<Saves>();
        saves.Types.Add<Hunter>();
        var box = world.Assets.Add("box", Shape.Box());
        var random = new Random(1);
        var entities = new Entity[count];
        for (var i = 0; i < count; i++)
        {
            var place = Transform.At(random.NextSingle(), random.NextSingle(), random.NextSingle());
            var hunter = new Hunter(i, entities[random.Next(i)]);
            entities[i] =
                world.Create(new Name($"box {i}"), place, Color.Red with { G = random.NextSingle() }, box, hunter);
            entities[i].SetParent(i == 0 ? Entity.None : entities[(i - 1) / 10]);
        }

        var last = entities[^1].WorldPosition;
        var path = Path.GetTempFileName();
        try
        {
            var saving = new List<double>();
            var loading = new List<double>();
            for (var round = 0; round < rounds; round++)
            {
                saving.Add(Milliseconds(() => saves.Save(path)));
                loading.Add(Milliseconds(() => saves.Load(path)));
            }

            if (world.EntityCount != count || world.Find($"box {count - 1}").WorldPosition != last)
            {
                throw new InvalidOperationException("The loaded world is not the one that was saved.");
            }

            return (Timing.Quantile(saving, 0.5), Timing.Quantile(loading, 0.5));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static double Milliseconds(Action action)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private record struct Hunter(int Health, Entity Prey);
}
