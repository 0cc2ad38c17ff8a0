namespace Game.Sample.CommandLine;

/// <summary>What the command line asked for.</summary>
internal sealed record RunOptions
{
    public Backend Backend { get; init; }

    public bool IsHeadless { get; init; }

    public Int2 Size { get; init; } = new(1280, 720);

    public int? Frames { get; init; }

    public string? Screenshot { get; init; }

    public string? Stats { get; init; }

    public int? Seed { get; init; }

    public bool Autoplay { get; init; }

    public string? Font { get; init; }

    public string? Input { get; init; }

    public string? Record { get; init; }

    public string? RecordSound { get; init; }

    public string? Save { get; init; }

    public string? Load { get; init; }

    public bool Inspect { get; init; }

    public Font LoadFont() => Font is null ? Engine.Text.Fonts.Font.Default : Engine.Text.Fonts.Font.Load(Font);
}
