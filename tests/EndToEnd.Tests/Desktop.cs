using System.Diagnostics;

namespace EndToEnd.Tests;

/// <summary>A private X server with a window manager.</summary>
internal sealed class Desktop : IDisposable
{
    private readonly Process _server;
    private readonly Process _manager;
    private readonly TempFolder _folder = new();

    public Desktop()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Windows are tested under Xvfb, on Linux.");
        Array.ForEach(["openbox", "xdotool", "import"], tool => Tool.Find(tool));
        _server = new Command("Xvfb", "-displayfd", "1", "-screen", "0", "800x600x24", "-nolisten", "tcp", "-noreset")
            .Start();
        Display = $":{_server.StandardOutput.ReadLine()}";
        _manager = On(new("openbox", "--sm-disable")).Start();
        Until("the window manager has started", () => On(new("xdotool", "get_num_desktops")).Run().ExitCode == 0);
    }

    public string Display { get; }

    /// <summary>Waits for something that must happen. The limit only keeps a failure from hanging.</summary>
    public static void Until(string what, Func<bool> isTrue)
    {
        for (var clock = Stopwatch.StartNew(); !isTrue(); Thread.Sleep(100))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), $"Gave up waiting until {what}.");
        }
    }

    public Command On(Command command) => command.With("DISPLAY", Display).With("XDG_RUNTIME_DIR", _folder.Root);

    public string Do(params string[] arguments) => On(new("xdotool", arguments)).Run().Succeeded().Output.Trim();

    /// <summary>What a window shows, or one black pixel if it cannot be seen.</summary>
    public Image Photograph(string window)
    {
        // If the window has gone, import waits for a click on another.
        var import =
            new Command("timeout", "10", "import", "-silent", "-window", window, $"PNG24:{_folder["window.png"]}");
        return On(import).Run().ExitCode == 0 ? Image.Load(_folder["window.png"]) : new(1, 1);
    }

    public void Dispose()
    {
        // Asked politely, the server takes its lock file with it.
        _manager.Kill();
        new Command("sh", "-c", $"kill {_server.Id}").Run();
        _server.WaitForExit();
        _manager.Dispose();
        _server.Dispose();
        _folder.Dispose();
    }
}
