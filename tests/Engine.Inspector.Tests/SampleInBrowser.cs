using System.Collections.Concurrent;
using System.Diagnostics;
using EndToEnd.Tests;
using Microsoft.Playwright;

namespace Engine.Inspector.Tests;

/// <summary>
/// The sample in its own process, and Chromium to open the address that it prints. Both start once, when first needed.
/// </summary>
public sealed class SampleInBrowser : IAsyncDisposable
{
    private const int Patience = 60_000;

    private readonly ConcurrentQueue<string> _faults = [];
    private Process _sample;
    private IPlaywright _playwright;
    private IPage _page;

    /// <summary>Script errors, and requests for anything but the inspector.</summary>
    public IEnumerable<string> Faults => _faults;

    public async Task<IPage> Open(string tab)
    {
        _page ??= await Start();
        await _page.ReloadAsync();
        await _page.Locator($"nav a[href='#{tab}']").ClickAsync();
        return _page;
    }

    /// <summary>Waits for the live view to show a colour, at a place given in fractions.</summary>
    public Task Shows(double x, double y, int red, int green, int blue) => _page.WaitForFunctionAsync(
        """
        ([x, y, expected]) => {
            const frame = document.getElementById('frame');
            return frame.getContext('2d').getImageData(x * frame.width, y * frame.height, 1, 1).data.join() === expected;
        }
        """,
        new object[] { x, y, $"{red},{green},{blue},255" },
        new() { PollingInterval = 50 });

    /// <summary>Saves the page in the folder that ENGINE_TEST_PICTURES names, for a person to look at.</summary>
    public Task Photograph(string name) => Environment.GetEnvironmentVariable("ENGINE_TEST_PICTURES") is
    {
        Length: > 0,
    } folder
        ? _page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") })
        : Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        _sample?.Kill();
        _sample?.Dispose();
        await (_page?.Context.Browser.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    private async Task<IPage> Start()
    {
        var chromium = Tool.Find("chromium");
        _sample ??= Command.Sample("example", "inspector", "--headless", "--inspect", "--size", "400x300").Start();
        var errors = _sample.StandardError.ReadToEndAsync();
        _playwright ??= await Playwright.CreateAsync();
        var browser =
            await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--disable-gpu"] });
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1400, Height = 900 } });
        page.SetDefaultTimeout(Patience);
        Assertions.SetDefaultExpectTimeout(Patience);

        var address = (await _sample.StandardOutput.ReadLineAsync()
            ?? throw new InvalidOperationException(await errors))["Inspector: ".Length..];
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Request += (_, request) =>
        {
            if (!request.Url.StartsWith(address, StringComparison.Ordinal))
            {
                _faults.Enqueue(request.Url);
            }
        };
        await page.GotoAsync(address);
        return page;
    }
}
