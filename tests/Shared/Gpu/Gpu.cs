using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Hosting;
using Engine.Graphics.Rendering;

namespace Engine.Testing;

/// <summary>Runs rendering tests on real drivers, on the main thread, and fails them on any driver message.</summary>
internal static class Gpu
{
    private static readonly Dictionary<Backend, Renderer> _renderers = [];
    private static readonly Lazy<DriverMessages> _messages = new(Start);

    public static DeviceOptions Options(Backend backend) => new() { Backend = backend, Validate = true };

    /// <summary>A headless app. Call it inside <see cref="Run(Action)"/>.</summary>
    public static App NewApp(Backend backend, int width = 64, int height = 64)
    {
        RendererFor(backend);
        return new(
            "test",
            new()
            {
                IsHeadless = true,
                Size = new(width, height),
                Device = Options(backend),
                Frames = null,
                ScreenshotPath = null,
            });
    }

    /// <summary>
    /// Gives the test a new world, and a 64x64 renderer that tests share because devices are slow to open.
    /// </summary>
    public static void Run(Backend backend, Action<TestScene> test) => Run(() =>
    {
        var renderer = RendererFor(backend);
        renderer.Resize(64, 64);
        renderer.IsBatching = true;
        using var scene = new TestScene(renderer);
        Allocations.CleanUp = () => FreeWhatIsIdle(renderer);
        try
        {
            test(scene);
        }
        finally
        {
            Allocations.CleanUp = null;
        }

        renderer.Wait();
    });

    public static void Run(Action test)
    {
        var messages = Capture(test);
        Assert.True(messages.Count == 0, $"The driver complained:\n{string.Join('\n', messages.Take(5))}");
    }

    /// <summary>Returns what the drivers said, and does not fail on it.</summary>
    public static List<string> Capture(Action test)
    {
        var source = _messages.Value;
        List<string> messages = [];
        MainThread.Run(() =>
        {
            try
            {
                test();
            }
            finally
            {
                messages = source.Take();
            }
        });
        return messages;
    }

    /// <summary>The shared renderer. Skips the test where the backend cannot draw.</summary>
    public static Renderer RendererFor(Backend backend)
    {
        if (!_renderers.TryGetValue(backend, out var renderer))
        {
            renderer = Open(backend);
            _renderers[backend] = renderer;
        }

        return renderer;
    }

    private static Renderer Open(Backend backend)
    {
        if (backend == Backend.Vulkan)
        {
            var compiler = Tool.Search("glslangValidator") ?? Tool.Search("glslang");
            Machine.Needs(compiler is not null, "glslang is not installed.");
        }

        try
        {
            var renderer = new Renderer(64, 64, Options(backend));

            // A run that is meant for one driver must not pass on another.
            if (Environment.GetEnvironmentVariable($"ENGINE_EXPECT_{backend}".ToUpperInvariant()) is { } driver)
            {
                Assert.Contains(driver, renderer.Capabilities.Name, StringComparison.Ordinal);
            }

            return renderer;
        }
        catch (GraphicsException error)
        {
            Machine.Lacks(error.Message);
            throw;
        }
    }

    // A renderer frees pooled memory some frames after its last use, which would fall within a later test's count.
    private static void FreeWhatIsIdle(Renderer renderer)
    {
        using var empty = new World();
        for (var frame = 0; frame < 125; frame++)
        {
            renderer.Draw(empty);
        }
    }

    private static DriverMessages Start()
    {
        // Compiled shaders stay with the build, out of the user's own cache.
        Environment.SetEnvironmentVariable("XDG_CACHE_HOME", Path.Combine(AppContext.BaseDirectory, "cache"));
        return new();
    }
}

/// <summary>Runs a theory once for each backend, or for the one that ENGINE_TEST_BACKEND names.</summary>
internal sealed class BothBackendsAttribute : Xunit.v3.DataAttribute
{
    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(
        System.Reflection.MethodInfo testMethod, Xunit.Sdk.DisposalTracker disposalTracker)
    {
        var only = Environment.GetEnvironmentVariable("ENGINE_TEST_BACKEND");
        var backends = only is null ? Enum.GetValues<Backend>() : [Enum.Parse<Backend>(only, ignoreCase: true)];
        return new([.. backends.Select(backend => new TheoryDataRow(backend))]);
    }

    public override bool SupportsDiscoveryEnumeration() => true;
}
