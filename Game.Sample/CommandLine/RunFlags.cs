using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Game.Sample.CommandLine;

/// <summary>The options that every command takes.</summary>
internal sealed class RunFlags
{
    private const int MaxSide = 16384;

    private readonly Option<Backend> _backend = new("--backend")
    {
        Description = "The graphics API; opengl by default.",
        HelpName = "opengl|vulkan",
        CustomParser = ParseBackend,
    };
    private readonly Option<bool> _headless = new("--headless") { Description = "Draw with no window." };
    private readonly Option<Int2?> _size = new("--size")
    {
        Description = "The size in pixels.",
        HelpName = "WxH",
        CustomParser = ParseSize,
    };
    private readonly Option<int?> _frames = new("--frames")
    {
        Description = "Stop after this many frames, at a fixed time step.",
        HelpName = "N",
        CustomParser = result => ParseNumber(result, 1),
    };
    private readonly Option<int?> _seed = new("--seed")
    {
        Description = "Makes the game repeatable.",
        HelpName = "N",
        CustomParser = result => ParseNumber(result, int.MinValue),
    };
    private readonly Option<bool> _autoplay = new("--autoplay") { Description = "The game plays itself." };
    private readonly Option<bool> _inspect = new("--inspect")
    {
        Description = "Start the inspector and print its address.",
    };
    private readonly Option<string> _screenshot = FileOption("--screenshot", "FILE.png", "Save the last frame.");
    private readonly Option<string> _stats = FileOption("--stats", "FILE.json", "Save figures about the run.");
    private readonly Option<string> _font = FileOption("--font", "FILE", "The font for text.");
    private readonly Option<string> _input =
        FileOption("--input", "FILE", "The video for 'example video'; needs ffmpeg.");
    private readonly Option<string> _record =
        FileOption("--record", "FILE", "Record a video, with its sound; needs ffmpeg.");
    private readonly Option<string> _save = FileOption("--save", "FILE", "Save the game after the last frame.");
    private readonly Option<string> _load = FileOption("--load", "FILE", "Start from a saved game.");
    private readonly Option<string> _recordSound =
        FileOption("--record-sound", "FILE.wav", "Record the sound, in step with the frames.");

    public RunFlags(Command root)
    {
        foreach (var option in new Option[]
        {
            _backend, _headless, _size, _frames, _screenshot, _stats, _seed, _autoplay, _font, _input, _record,
            _recordSound, _save, _load, _inspect,
        })
        {
            option.Recursive = true;
            root.Options.Add(option);
        }
    }

    public RunOptions Read(ParseResult parsed) => new()
    {
        Backend = parsed.GetValue(_backend),
        IsHeadless = parsed.GetValue(_headless),
        Size = parsed.GetValue(_size) ?? new RunOptions().Size,
        Frames = parsed.GetValue(_frames),
        Screenshot = parsed.GetValue(_screenshot),
        Stats = parsed.GetValue(_stats),
        Seed = parsed.GetValue(_seed),
        Autoplay = parsed.GetValue(_autoplay),
        Font = parsed.GetValue(_font),
        Input = parsed.GetValue(_input),
        Record = parsed.GetValue(_record),
        Save = parsed.GetValue(_save),
        Load = parsed.GetValue(_load),
        RecordSound = parsed.GetValue(_recordSound),
        Inspect = parsed.GetValue(_inspect),
    };

    private static Option<string> FileOption(string name, string placeholder, string description) => new(name)
    {
        Description = description,
        HelpName = placeholder,
        CustomParser = result =>
            TextOf(result) is { Length: > 0 } path && !path.Contains('\0')
                ? path
                : Refuse<string>(result, "the name of a file"),
    };

    private static string TextOf(ArgumentResult result) => result.Tokens.Count == 0 ? "" : result.Tokens[^1].Value;

    private static Backend ParseBackend(ArgumentResult result) => TextOf(result).ToLowerInvariant() switch
    {
        "opengl" => Backend.OpenGL,
        "vulkan" => Backend.Vulkan,
        _ => Refuse<Backend>(result, "opengl or vulkan"),
    };

    private static Int2? ParseSize(ArgumentResult result) =>
        TextOf(result).Split('x', 'X') is [var width, var height] &&
            Number(width) is int x and > 0 and <= MaxSide &&
            Number(height) is int y and > 0 and <= MaxSide
            ? new Int2(x, y)
            : Refuse<Int2?>(result, $"a size such as 800x600, from 1 to {MaxSide} a side");

    private static int? ParseNumber(ArgumentResult result, int least) =>
        Number(TextOf(result)) is { } number && number >= least
            ? number
            : Refuse<int?>(result, $"a whole number from {least} to {int.MaxValue}");

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static T? Refuse<T>(ArgumentResult result, string wanted)
    {
        result.AddError($"{(result.Parent as OptionResult)?.Option.Name} needs {wanted}, not '{TextOf(result)}'.");
        return default;
    }
}
