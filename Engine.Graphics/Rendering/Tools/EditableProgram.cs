using System.Text;
using Engine.Core.Data;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shaders.Glsl;

namespace Engine.Graphics.Rendering.Tools;

internal enum SourceRole
{
    Vertex,
    Fragment,
    Include,
}

/// <summary>
/// One text that goes into a program. <paramref name="Assets"/> holds it under its name, or is null for a string.
/// </summary>
internal sealed record SourceFile(SourceRole Role, string Name, AssetSource? Assets, string? Text)
{
    /// <summary>
    /// An edit that was not made on disk. It stands in for <see cref="Text"/>, which is null for a missing file.
    /// </summary>
    public string? Draft { get; set; }

    public string? ReadNow()
    {
        try
        {
            if (Assets is null)
            {
                return Text;
            }

            return Assets.Exists(Name) ? Assets.ReadText(Name) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An editor is replacing it. To the program that is the same as a missing file, and is reported so.
            return null;
        }
    }
}

/// <summary>A program with the texts that it was last built from, whether that worked or not.</summary>
internal sealed class EditableProgram
{
    private readonly ShaderSource _vertex;
    private readonly ShaderSource _fragment;

    public EditableProgram(ShaderProgram program)
    {
        (Program, _vertex, _fragment) =
            (program, Unwrapped(program.Linked.Vertex.Source), Unwrapped(program.Linked.Fragment.Source));
        Stage[] stages = [program.Linked.Vertex, program.Linked.Fragment];
        Files =
        [
            .. stages.Select(stage => new SourceFile(
                stage.IsVertex ? SourceRole.Vertex : SourceRole.Fragment,
                stage.Name,
                stage.Source.IsFile ? Unwrapped(stage.Source).Assets : null,
                stage.Source.Text)),
        ];
        foreach (var stage in stages)
        {
            var assets = Unwrapped(stage.Source).Assets!;
            Files.AddRange(
            [
                .. stage.Preprocessed.Included.Where(file => FindInclude(assets, file.Key) is null)
                    .Select(file => new SourceFile(SourceRole.Include, file.Key, assets, file.Value)),
            ]);
        }
    }

    public ShaderProgram Program { get; }

    /// <summary>The vertex stage, the fragment stage, then every file that an include has looked for.</summary>
    public List<SourceFile> Files { get; }

    /// <summary>The first version, then the last few that edits replaced.</summary>
    public List<LinkedProgram> Replaced { get; } = [];

    /// <summary>Why the texts are not what is drawn.</summary>
    public string? Error { get; set; }

    /// <summary>
    /// Links the texts. While there are drafts no further file is opened, so an edit from outside cannot read one.
    /// </summary>
    public LinkedProgram Link()
    {
        ShaderSource Current(ShaderSource source, SourceFile file) => source.With(
            file.Draft ?? file.Text
                ?? throw new ShaderException(
                    $"{file.Name}:1: the file is missing from {file.Assets}, or cannot be read."),
            source.Assets is null ? null : new Includes(this, source.Assets));

        return Program.Link(Current(_vertex, Files[0]), Current(_fragment, Files[1]));
    }

    private static ShaderSource Unwrapped(ShaderSource source) =>
        source.Assets is Includes includes ? source.With(source.Text, includes.Inner) : source;

    // Each ShaderSource.Load makes its own source for the same folder.
    private SourceFile? FindInclude(AssetSource assets, string name) => Files.Find(file =>
        file.Role == SourceRole.Include && file.Name == name
        && (file.Assets == assets ||
            (file.Assets is FolderAssetSource one && assets is FolderAssetSource other && one.Root == other.Root)));

    /// <summary>Serves includes from <see cref="Files"/>, and adds those that are new to it.</summary>
    private sealed class Includes(EditableProgram owner, AssetSource inner) : AssetSource
    {
        public AssetSource Inner => inner;

        public override IEnumerable<string> Names =>
            owner.Files.Where(file => file is { Role: SourceRole.Include, Text: not null }).Select(file => file.Name);

        private bool IsClosed => owner.Files.Exists(file => file.Draft is not null);

        public override string ToString() =>
            IsClosed
                ? "the files that this program includes on disk, which are all that an edit in the inspector can use"
                : $"{inner}";

        protected override bool Contains(string name) => TextOf(name) is not null;

        protected override byte[] Read(string name) => Encoding.UTF8.GetBytes(TextOf(name)!);

        private string? TextOf(string name)
        {
            var file = owner.FindInclude(inner, name);
            if (file is null && !IsClosed)
            {
                file = new(SourceRole.Include, name, inner, null);
                owner.Files.Add(file = file with { Text = file.ReadNow() });
            }

            return file?.Draft ?? file?.Text;
        }
    }
}
