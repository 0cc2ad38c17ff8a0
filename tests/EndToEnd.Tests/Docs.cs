using System.Text.RegularExpressions;

namespace EndToEnd.Tests;

internal static class Docs
{
    public static string[] Pages =>
    [
        "README.md",
        .. Directory.GetFiles(Path.Combine(Command.Repository, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(),
    ];

    public static string Read(string page) => File.ReadAllText(Path.Combine(Command.Repository, page));

    public static string[] Blocks(string page, string language = "csharp") =>
        [
            .. Regex.Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value),
        ];

    /// <summary>A page's text without its blocks of code.</summary>
    public static string Prose(string page) => Regex.Replace(Read(page), "```.*?```", "", RegexOptions.Singleline);

    public static IEnumerable<string> Spans(string page) =>
        Regex.Matches(Prose(page), "`([^`]+)`").Select(match => match.Groups[1].Value);

    public static IEnumerable<string> NamesInCode(string page) => Spans(page).Concat(Blocks(page)).SelectMany(Words);

    public static IEnumerable<string> Words(string code) => Regex.Matches(code, @"\w+").Select(match => match.Value);

    /// <summary>What may follow the # in a link to a page.</summary>
    public static IEnumerable<string> Anchors(string page) => Regex
        .Matches(Prose(page), "^#+ (.+)$", RegexOptions.Multiline)
        .Select(match => Regex.Replace(match.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}
