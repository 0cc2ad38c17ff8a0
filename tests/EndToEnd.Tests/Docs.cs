using System.Text.RegularExpressions;

namespace EndToEnd.Tests;

internal static class Docs
{
    public static string[] Pages => ["README.md", .. Directory.GetFiles(Path.Combine(Command.Repository, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order()];

    public static string Read(string page) => File.ReadAllText(Path.Combine(Command.Repository, page));

    public static string[] Blocks(string page, string language = "csharp") =>
        [.. Regex.Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline).Select(match => match.Groups[1].Value)];
}
