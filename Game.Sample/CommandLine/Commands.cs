using System.CommandLine;
using Game.Sample.Examples;
using Game.Sample.Game;
using Game.Sample.Viewers;

namespace Game.Sample.CommandLine;

internal static class Commands
{
    private const int Failure = 1;
    private const int BadUsage = 2;

    // Ten seconds: how long the game plays itself when nothing else would end it.
    private const int UnattendedFrames = 600;

    public static int Run(string[] arguments)
    {
        var parsed = Parse(arguments);
        if (parsed.Errors.Count > 0)
        {
            Console.Error.WriteLine($"error: {parsed.Errors[0].Message} See --help.");
            return BadUsage;
        }

        try
        {
            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return Failure;
        }
    }

    public static ParseResult Parse(string[] arguments)
    {
        var name = new Argument<string?>("NAME")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "Leave it out for the list.",
        };
        var file = new Argument<string>("FILE");
        var input = new Argument<string>("IN");
        var output = new Argument<string>("OUT") { Description = "A .png file, or for a sound a .wav file." };
        var assets = new Option<string?>("--assets")
        {
            HelpName = "FOLDER",
            Description = "A folder above a model or a map whose files it may use.",
        };
        var level = new Option<string?>("--level") { HelpName = "NAME", Description = "One level of an LDtk project." };
        var play = new Command("play", "Play the game.");
        var example = new Command("example", "Run one example.") { name };
        var view = new Command("view", "Show a model, a map, an image or a font.") { file, assets, level };
        var convert = new Command("convert", "Write an image or a map as PNG, or a sound as WAV.")
        {
            input,
            output,
            assets,
            level,
        };
        var root = new RootCommand("Engine's sample game, examples and viewers.") { play, example, view, convert };
        var flags = new RunFlags(root);
        root.SetAction(parsed => Play(flags.Read(parsed)));
        play.SetAction(parsed => Play(flags.Read(parsed)));
        example.SetAction(parsed => Example(parsed.GetValue(name), flags.Read(parsed)));
        view.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            Show(path, flags.Read(parsed), Viewer.For(path, parsed.GetValue(assets), parsed.GetValue(level)));
        });
        convert.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(input);
            if (MapViewer.Accepts(path))
            {
                var map = MapViewer.Load(path, parsed.GetValue(assets), parsed.GetValue(level));
                MapViewer.Convert(map, parsed.GetRequiredValue(output), flags.Read(parsed));
            }
            else
            {
                Convert(path, parsed.GetRequiredValue(output));
            }
        });

        // A file's name may start with '@', which would otherwise be read as a file of arguments.
        return root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
    }

    private static void Convert(string input, string output)
    {
        if (Path.GetExtension(output).Equals(".wav", StringComparison.OrdinalIgnoreCase))
        {
            Sound.Load(input, SoundOptions.Whole).Save(output);
            return;
        }

        ImageViewer.ForDisplay(Image.Load(input)).Save(output);
    }

    private static void Play(RunOptions options)
    {
        if (options is { Inspect: true, IsHeadless: false } && !App.HasDisplay)
        {
            options = options with { IsHeadless = true, Autoplay = true };
            Console.WriteLine("There is no display, so the game plays itself. Watch it in the inspector.");
        }
        else if (!options.IsHeadless && !App.HasDisplay)
        {
            options = options with
            {
                IsHeadless = true,
                Autoplay = true,
                Frames = options.Frames ?? UnattendedFrames / 2,
                Screenshot = options.Screenshot ?? "screenshot.png",
            };
            Console.WriteLine(
                $"There is no display, so the game plays itself for {options.Frames} frames and saves " +
                $"{Path.GetFullPath(options.Screenshot)}.");
        }

        Session? session = null;
        Launcher.Run(
            "Swarm",
            options with
            {
                Frames = options.Frames ?? (options.IsHeadless && !options.Inspect ? UnattendedFrames : null),
            },
            app => session = SwarmGame.Start(app, options),
            json => session!.Write(json));
    }

    private static int Example(string? name, RunOptions options)
    {
        if (name is null)
        {
            Array.ForEach(Catalog.All, example => Console.WriteLine($"{example.Name,-16}{example.Description}"));
            return 0;
        }

        if (Array.Find(Catalog.All, example => example.Name == name) is not { } found)
        {
            Console.Error.WriteLine(
                $"error: There is no example '{name}'. " +
                $"Choose from {string.Join(", ", Catalog.All.Select(example => example.Name))}.");
            return BadUsage;
        }

        Show(name, options, found.Build);
        return 0;
    }

    private static void Show(string title, RunOptions options, Action<App, RunOptions> build)
    {
        if (!options.IsHeadless && !App.HasDisplay)
        {
            throw new GraphicsException(
                $"There is no display to show '{title}' on. Add --headless --screenshot FILE.png.");
        }

        Launcher.Run(title, options with
        {
            Frames = options.Frames ?? (options.IsHeadless && !options.Inspect ? 1 : null),
        }, app =>
        {
            build(app, options);
            app.OnUpdate(_ =>
            {
                if (app.Input.WasPressed(Key.Escape))
                {
                    app.Quit();
                }
            });
        });
    }
}
