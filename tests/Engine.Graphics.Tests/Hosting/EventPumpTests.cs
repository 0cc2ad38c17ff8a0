using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Graphics.Backends;
using Engine.Graphics.Hosting;
using SDL;
using static SDL.SDL_EventType;
using static SDL.SDL3;

namespace Engine.Graphics.Tests.Hosting;

public unsafe class EventPumpTests
{
    private static (ushort Low, ushort High) _motors;

    [Fact]
    public void FingersDropsAndCompositionsArriveFromSdl() => WithWindow((window, input) =>
    {
        var id = SDL_GetWindowID(window.Handle);
        fixed (byte* path = "/maps/é.tmx\0"u8, composed = "😀に\0"u8)
        {
            Push(new() { drop = new() { type = SDL_EVENT_DROP_FILE, windowID = id, data = path } });
            Push(new() { edit = new() { type = SDL_EVENT_TEXT_EDITING, windowID = id, text = composed, start = 1 } });
            Finger(SDL_EVENT_FINGER_DOWN, 71, 0.25f);
            Finger(SDL_EVENT_FINGER_DOWN, 72, 0.5f);
            Finger(SDL_EVENT_FINGER_MOTION, 72, 0.75f);
            Finger(SDL_EVENT_FINGER_CANCELED, 71, 0.25f);
            EventPump.Poll();
        }

        Assert.Equal(("/maps/é.tmx", "😀に"), (Assert.Single(input.DroppedFiles), input.Composition));
        Assert.Equal([(false, 20f), (true, 60f)], input.Touches.ToArray().Select(at => (at.IsDown, at.Position.X)));

        void Finger(SDL_EventType type, ulong finger, float x) =>
            Push(new() { tfinger = new() { type = type, windowID = id, fingerID = (SDL_FingerID)finger, x = x } });
    });

    [Fact]
    public void APenAndATrackpadAreNotFingersOnTheScreen() => WithWindow((window, input) =>
    {
        var down = new SDL_TouchFingerEvent { type = SDL_EVENT_FINGER_DOWN, fingerID = (SDL_FingerID)1 };
        Push(new() { tfinger = down with { windowID = SDL_GetWindowID(window.Handle), touchID = SDL_PEN_TOUCHID } });
        Push(new() { tfinger = down with { touchID = (SDL_TouchID)5 } });
        EventPump.Poll();
        Assert.Empty(input.Touches.ToArray());
        Assert.False(input.IsDown(MouseButton.Left));
    });

    [Fact]
    public void AClicksEchoIsDroppedAndADoubleClickIsNot() => WithWindow((window, input) =>
    {
        var presses = 0;
        input.AddHandler((in InputEvent next) =>
        {
            presses += next.IsDown ? 1 : 0;
            return false;
        });
        foreach (var millisecond in new ulong[] { 1000, 1001, 1080 })
        {
            var click = new SDL_MouseButtonEvent { windowID = SDL_GetWindowID(window.Handle), button = 1 };
            click.timestamp = millisecond * 1_000_000;
            Push(new() { button = click with { type = SDL_EVENT_MOUSE_BUTTON_DOWN, down = true } });
            Push(new() { button = click with { type = SDL_EVENT_MOUSE_BUTTON_UP } });
        }

        EventPump.Poll();
        Assert.Equal(2, presses);
    });

    [Fact]
    public void RumbleReachesTheDevice() => WithWindow((_, input) =>
    {
        Assert.False(input.Gamepads[3].Rumble(1, 1, 1));
        var description = new SDL_VirtualJoystickDesc
        {
            version = (uint)sizeof(SDL_VirtualJoystickDesc),
            type = (ushort)SDL_JoystickType.SDL_JOYSTICK_TYPE_GAMEPAD,
            naxes = 6,
            nbuttons = 15,
            Rumble = &OnRumble,
        };
        var id = SDL_AttachVirtualJoystick(&description);
        EventPump.Poll();
        Assert.True(input.Gamepads.Last(pad => pad.IsConnected).Rumble(1, 0.25f, 1));
        Assert.Equal((65535, 16383), (_motors.Low, _motors.High));
        SDL_DetachVirtualJoystick(id);
        EventPump.Poll();
    });

    [Fact]
    public void ARedrawAskedForInsideThePollRunsAFrameAndItsErrorComesOut() => WithWindow((window, input) =>
    {
        var id = SDL_GetWindowID(window.Handle);
        var frames = 0;
        var watch = new DragWatch(window, () => frames += frames < 2 ? 1 : throw new FormatException());
        void Expose(int live) =>
            Push(new() { window = new() { type = SDL_EVENT_WINDOW_EXPOSED, windowID = id, data1 = live } });

        // This handler stands in for the system's drag loop, which holds the poll up in the same way.
        input.AddHandler((in InputEvent _) =>
        {
            Array.ForEach([1, 0, 1], Expose);
            Assert.Equal(2, frames);
            return false;
        });
        Expose(1);
        Push(new() { wheel = new() { type = SDL_EVENT_MOUSE_WHEEL, windowID = id } });
        watch.Poll();
        Assert.Equal(2, frames);
        Push(new() { wheel = new() { type = SDL_EVENT_MOUSE_WHEEL, windowID = id } });
        Assert.Throws<FormatException>(watch.Poll);
    });

    private static void Push(SDL_Event next) => Assert.True(SDL_PushEvent(&next));

    private static void WithWindow(Action<SdlWindow, Input> test) => Gpu.Run(() =>
    {
        var input = new Input(new());
        using var window = new SdlWindow("events", 80, 80, Backend.Vulkan, SDL_WindowFlags.SDL_WINDOW_HIDDEN);
        using var pump = new EventPump(window, input);
        test(window, input);
    });

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static SDLBool OnRumble(nint user, ushort low, ushort high)
    {
        _motors = (low, high);
        return true;
    }
}
