using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EndToEnd.Tests;

/// <summary>Compiles top-level programs against the public API.</summary>
internal static class Snippets
{
    private static readonly MetadataReference[] _references =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Regex.IsMatch(Path.GetFileName(path), @"^(System|Engine|netstandard|FontStashSharp)\."))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    // What a game's project has, and the two variables that the snippets take for granted.
    private static readonly string _surroundings = string.Concat(
        Directory.GetFiles(Path.Combine(Command.Repository, "build"), "Engine.*.props")
            .SelectMany(path =>
                Regex.Matches(File.ReadAllText(path), "Using Include=\"(.+?)\"").Select(match => match.Groups[1].Value))
            .Concat(
            [
                "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading",
                "System.Threading.Tasks", "static Given",
            ])
            .Select(name => $"global using {name};\n")) +
            "static class Given { public static App app; public static World world; }";

    public static CSharpCompilation Compile(string code) => CSharpCompilation.Create(
        "Snippet",
        [CSharpSyntaxTree.ParseText(_surroundings), CSharpSyntaxTree.ParseText(code)],
        _references,
        new(OutputKind.ConsoleApplication, allowUnsafe: true));

    /// <summary>The compiler's errors, each with the line that it is about.</summary>
    public static IEnumerable<string> Errors(string code) => Compile(code).GetDiagnostics()
        .Where(found => found.Severity == DiagnosticSeverity.Error)
        .Select(found => $"{found} in\n{code.Split('\n')[found.Location.GetLineSpan().StartLinePosition.Line]}");
}
