using System.Text.Json;
using Benchmarks.Rows;

namespace Benchmarks.Scoreboard;

/// <summary>The <c>scoreboard</c> command.</summary>
internal static class Board
{
    private static readonly JsonSerializerOptions _json = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
    };

    public static Row[] Rows =>
    [
        .. GameRows.All,
        .. SceneRows.All,
        .. EcsRows.All,
        .. TextRows.All,
        .. StreamingRows.All,
        .. SpriteRows.All,
        .. ImageRows.All,
        .. AudioRows.All,
        .. PhysicsRows.All,
        .. SavingRows.All,
    ];

    public static int Run(string[] arguments)
    {
        var (group, path) = arguments switch
        {
            [] => ("all", null),
            [var name] => (name, null),
            [var name, "--json", { Length: > 0 } file] => (name, file),
            _ => ("", (string?)null),
        };
        var rows = Array.FindAll(
            Rows,
            row => group == "all" || row.Name == group || row.Name.StartsWith(group + ".", StringComparison.Ordinal));
        if (rows.Length == 0)
        {
            Console.Error.WriteLine(
                $"usage: scoreboard GROUP [--json FILE], where GROUP is " +
                $"{string.Join(", ", Rows.Select(row => row.Name.Split('.')[0]).Distinct())}, all, or one row's name.");
            return 2;
        }

        if (path is not null &&
            (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))))
        {
            Console.Error.WriteLine($"error: Cannot write '{path}': it is a folder, or its folder does not exist.");
            return 1;
        }

        var (results, hasFailed) = Measure(rows);
        if (path is not null)
        {
            File.WriteAllText(path, JsonSerializer.Serialize(results, _json) + "\n");
        }

        return hasFailed ? 1 : 0;
    }

    private static (List<object> Results, bool HasFailed) Measure(Row[] rows)
    {
        List<object> results = [];
        var hasFailed = false;
        Console.WriteLine($"{"",8}{"row",-17}{"ours",11}{"baseline",11} {"unit",-6}{"ratio",9}{"spread",8}{"limit",8}");
        foreach (var (index, row) in rows.Index())
        {
            Console.Write($"{$"[{index + 1}/{rows.Length}]",-8}{row.Name,-17}");
            try
            {
                var result = RowProcess.Run(row);
                var verdict = result.Ratio <= row.Limit ? "met" : "MISSED";
                Console.Write($"{result.Ours,11:G4}{result.Baseline,11:G4} {result.Unit,-6}{result.Ratio,9:0.#####}");
                Console.WriteLine($"{result.Spread,8:P0}{row.Limit,8}  {verdict,-7}{result.Note}".TrimEnd());
                results.Add(new
                {
                    row.Name,
                    result.Ours,
                    result.Baseline,
                    result.Unit,
                    result.Ratio,
                    result.Spread,
                    row.Limit,
                    result.Note,
                });
            }
            catch (Exception error) when (error is MissingPeerException or InvalidOperationException)
            {
                Console.WriteLine($"  {(error is MissingPeerException ? "missing" : "FAILED")}: {error.Message}");
                hasFailed |= error is not MissingPeerException;
            }
        }

        return (results, hasFailed);
    }
}
