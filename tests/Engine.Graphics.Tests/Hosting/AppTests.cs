using Engine.Core.Diagnostics;
using Engine.Graphics.Hosting;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Tests.Hosting;

public class AppTests
{
    [Theory, BothBackends]
    public void AHeadlessAppRunsItsFramesAtAFixedStepAndSavesTheLast(Backend backend) => Gpu.Run(backend, _ =>
    {
        using var folder = new TempFolder();
        using var app = new App(
            "test",
            new()
            {
                IsHeadless = true,
                Size = new(40, 30),
                Frames = 6,
                ScreenshotPath = folder["last.png"],
                Device = Gpu.Options(backend),
            });
        var entity = app.World.Create();
        var steps = 0;
        app.OnFixedUpdate(_ => steps++)
            .OnUpdate(time => entity.Set(new StateTable { ClearColor = new(4 * (float)time.Total, 0, 0) }))
            .Run();
        Assert.Equal(6, steps);
        Image.Load(folder["last.png"]).Shows(39, 29, new(0.4f, 0, 0));
    });

    [Theory, BothBackends]
    public void AnExceptionInASystemLeavesTheWorldUsableAndTheDeviceDisposable(Backend backend) => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(backend);
        app.World.Create(Fixtures.Full, Color.Red);
        app.OnUpdate(time =>
            app.World.Query((ref Color color) => color = time.Frame == 0 ? throw new FormatException() : Color.Green));
        Assert.Throws<FormatException>(app.Run);
        app.World.Create(Camera.Orthographic(2));
        app.Step();
        app.Renderer.ReadScreen().Shows(Color.Green);
    });

    [Theory, BothBackends]
    public void LabelledResourcesThatWereNotDisposedAreReportedOnClosing(Backend backend) => Gpu.Run(() =>
    {
        var warnings = new System.Collections.Concurrent.ConcurrentQueue<string>();
        void Listen(LogLevel level, string message) => warnings.Enqueue(level == LogLevel.Warning ? message : "");
        Log.Written += Listen;
        Shape[] shapes = [Shape.Box(), Shape.Box(), Shape.Box()];
        shapes[0].Label = "forgotten";
        shapes[1].Label = "tidied";
        using (var app = Gpu.NewApp(backend))
        {
            app.World.Create(new ShapeList(shapes));
            app.Step();
            shapes[1].Dispose();
        }

        Log.Written -= Listen;
        Assert.Contains("Not disposed before the renderer closed: Shape \"forgotten\".", warnings);
        GC.KeepAlive(shapes);
    });

    [Fact]
    public void ATapWithinOneFrameIsSeenOnce() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL);
        List<(bool, bool, bool)> seen = [];
        app.OnUpdate(_ =>
            seen.Add((app.Input.WasPressed(Key.Space), app.Input.IsDown(Key.Space), app.Input.WasReleased(Key.Space))));
        foreach (var presses in new bool[][] { [true, false], [true], [], [false] })
        {
            Array.ForEach(presses, isDown => app.Input.Simulate(Key.Space, isDown));
            app.Step();
        }

        Assert.Equal([(true, false, true), (true, true, false), (false, true, false), (false, false, true)], seen);
    });

    [Fact]
    public unsafe void AGamepadIsReadFromPluggingInToUnplugging() => Gpu.Run(() =>
    {
        var input = new Input(new());
        using var window =
            new Engine.Graphics.Backends.SdlWindow("pad", 8, 8, Backend.Vulkan, SDL_WindowFlags.SDL_WINDOW_HIDDEN);
        SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
        using var pump = new EventPump(window, input);
        var description = new SDL_VirtualJoystickDesc
        {
            version = (uint)sizeof(SDL_VirtualJoystickDesc),
            type = (ushort)SDL_JoystickType.SDL_JOYSTICK_TYPE_GAMEPAD,
            naxes = 6,
            nbuttons = 15,
        };
        var id = SDL_AttachVirtualJoystick(&description);
        EventPump.Poll();
        var pad = input.Gamepads.Last(candidate => candidate.IsConnected);
        SDL_SetJoystickVirtualButton(SDL_GetJoystickFromID(id), (int)GamepadButton.Start, true);
        SDL_SetJoystickVirtualAxis(SDL_GetJoystickFromID(id), 1, short.MinValue);
        SDL_SetJoystickVirtualAxis(SDL_GetJoystickFromID(id), 2, 3000);
        EventPump.Poll();
        Assert.Equal(
            (true, Vector2.UnitY, Vector2.Zero), (pad.WasPressed(GamepadButton.Start), pad.LeftStick, pad.RightStick));
        SDL_DetachVirtualJoystick(id);
        EventPump.Poll();
        Assert.Equal((false, false, Vector2.Zero), (pad.IsConnected, pad.IsDown(GamepadButton.Start), pad.LeftStick));
    });
}
