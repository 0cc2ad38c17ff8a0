using System.Runtime.InteropServices;
using System.Text;
using Engine.Core.Diagnostics;
using Engine.Graphics.Backends;
using SDL;
using static SDL.SDL_EventType;
using static SDL.SDL3;

namespace Engine.Graphics.Hosting;

/// <summary>Turns one window's share of SDL's events into <see cref="Input"/>.</summary>
internal sealed unsafe class EventPump : IDisposable
{
    // No hand clicks again so soon after letting go.
    private const ulong EchoNanoseconds = 20_000_000;

    // SDL has one queue for the process, so whichever app drains it serves them all.
    private static EventPump[] _all = [];

    private readonly SdlWindow _window;
    private readonly Input _input;
    private readonly bool _hasGamepads;
    private readonly (SDL_TouchID Screen, SDL_FingerID Finger)?[] _fingers =
        new (SDL_TouchID, SDL_FingerID)?[Input.MostFingers];

    private SDL_MouseButtonEvent _release;

    public EventPump(SdlWindow window, Input input)
    {
        _window = window;
        _input = input;
        _hasGamepads = SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_GAMEPAD);
        if (!_hasGamepads)
        {
            Log.Write(LogLevel.Warning, $"Gamepads will not work: {SDL_GetError()}");
        }

        // Input makes the first finger act as the mouse, once handlers have had the chance to take it.
        SDL_SetHint(SDL_HINT_TOUCH_MOUSE_EVENTS, "0");
        _all = [.. _all, this];
    }

    /// <summary>Whether the user has asked to close the window.</summary>
    public bool WantsToClose { get; set; }

    public static void Poll()
    {
        SDL_Event next;
        while (SDL_PollEvent(&next))
        {
            var window = SDL_GetWindowFromEvent(&next);
            foreach (var pump in _all)
            {
                if (window is null || window == pump._window.Handle)
                {
                    pump.Take(next);
                }
            }
        }
    }

    public void Dispose()
    {
        _all = Array.FindAll(_all, pump => pump != this);
        Array.ForEach(_input.Pads, Close);
        if (_hasGamepads)
        {
            SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_GAMEPAD);
        }
    }

    private static void Close(Gamepad pad)
    {
        if (pad.Handle != 0)
        {
            SDL_CloseGamepad((SDL_Gamepad*)pad.Handle);
            pad.Handle = 0;
        }
    }

    private static string TextAt(byte* utf8) => Marshal.PtrToStringUTF8((nint)utf8) ?? "";

    private static InputEvent Translate(in SDL_KeyboardEvent key) => new(InputEventKind.Key)
    {
        Key = (Key)key.scancode,
        Symbol = (uint)key.key is > ' ' and < 127 ? (char)key.key : '\0',
        IsDown = key.down,
        IsRepeat = key.repeat,
    };

    private static InputEvent Translate(in SDL_TextEditingEvent edit)
    {
        // SDL counts the caret in code points, and gives -1 when it does not know.
        var text = TextAt(edit.text);
        var before = text.EnumerateRunes().Take(edit.start < 0 ? text.Length : edit.start);
        return new(InputEventKind.Composition) { Text = text, Index = before.Sum(Utf16Length) };

        static int Utf16Length(Rune rune) => rune.Utf16SequenceLength;
    }

    // SDL also reports a pen and a trackpad as fingers, though both already act as the mouse.
    private static bool IsOnScreen(in SDL_TouchFingerEvent touch)
    {
        var isTrackpad = touch.windowID == 0 || SDL_GetTouchDeviceType(touch.touchID)
            is SDL_TouchDeviceType.SDL_TOUCH_DEVICE_INDIRECT_ABSOLUTE
            or SDL_TouchDeviceType.SDL_TOUCH_DEVICE_INDIRECT_RELATIVE;
        return !isTrackpad && touch.touchID != SDL_PEN_TOUCHID;
    }

    private static void Move(Gamepad pad, GamepadAxis axis, short position)
    {
        var value = Math.Max(axis < GamepadAxis.LeftTrigger ? -1 : 0, position / (float)short.MaxValue);
        pad.Simulate(axis, axis is GamepadAxis.LeftY or GamepadAxis.RightY ? -value : value);
    }

    // Devices have more keys, buttons and axes than the engine names; those are passed over.
    private void Take(in SDL_Event next)
    {
        switch (next.Type)
        {
            case SDL_EVENT_QUIT or SDL_EVENT_WINDOW_CLOSE_REQUESTED:
                WantsToClose = true;
                break;
            case SDL_EVENT_KEY_DOWN or SDL_EVENT_KEY_UP when (int)next.key.scancode < 256:
                _input.Simulate(Translate(next.key));
                break;
            case SDL_EVENT_TEXT_INPUT:
                _input.SimulateText(TextAt(next.text.text));
                break;
            case SDL_EVENT_TEXT_EDITING:
                _input.Simulate(Translate(next.edit));
                break;
            case SDL_EVENT_MOUSE_MOTION:
                _input.Simulate(new(InputEventKind.MouseMove)
                {
                    Position = InPixels(next.motion.x, next.motion.y),
                    Delta = InPixels(next.motion.xrel, next.motion.yrel),
                });
                break;
            case SDL_EVENT_MOUSE_BUTTON_DOWN or SDL_EVENT_MOUSE_BUTTON_UP when next.button.button is >= 1 and <= 5:
                TakeButton(next.button);
                break;
            case SDL_EVENT_MOUSE_WHEEL:
                _input.SimulateWheel(new(next.wheel.x, next.wheel.y));
                break;
            case SDL_EVENT_FINGER_DOWN or SDL_EVENT_FINGER_MOTION or SDL_EVENT_FINGER_UP or SDL_EVENT_FINGER_CANCELED
                when IsOnScreen(next.tfinger):
                TakeFinger(next.tfinger);
                break;
            case SDL_EVENT_DROP_FILE:
                _input.SimulateDrop(TextAt(next.drop.data));
                break;
            case SDL_EVENT_GAMEPAD_ADDED when PadOf(next.gdevice.which) is null:
                Open(next.gdevice.which);
                break;
            case SDL_EVENT_GAMEPAD_REMOVED when PadOf(next.gdevice.which) is { } removed:
                Close(removed);
                removed.SimulateConnection(isConnected: false);
                break;
            case SDL_EVENT_GAMEPAD_AXIS_MOTION when PadOf(next.gaxis.which) is { } pad && next.gaxis.axis < 6:
                Move(pad, (GamepadAxis)next.gaxis.axis, next.gaxis.value);
                break;
            case SDL_EVENT_GAMEPAD_BUTTON_DOWN or SDL_EVENT_GAMEPAD_BUTTON_UP
                when next.gbutton.button <= (int)GamepadButton.Right:
                PadOf(next.gbutton.which)?.Simulate((GamepadButton)next.gbutton.button, next.gbutton.down);
                break;
        }
    }

    private Vector2 InPixels(float x, float y) => new Vector2(x, y) * SDL_GetWindowPixelDensity(_window.Handle);

    private void TakeButton(in SDL_MouseButtonEvent click)
    {
        // Under an X11 window manager that grabs clicks and replays them, SDL reports a quick one twice.
        var isEcho = click.down && click.button == _release.button && click.x == _release.x && click.y == _release.y &&
            click.timestamp - _release.timestamp < EchoNanoseconds;
        _release = click.down ? _release : click;
        if (!isEcho)
        {
            _input.Simulate(new(InputEventKind.MouseButton)
            {
                MouseButton = (MouseButton)(click.button - 1),
                IsDown = click.down,
                Position = InPixels(click.x, click.y),
            });
        }
    }

    private void TakeFinger(in SDL_TouchFingerEvent touch)
    {
        (SDL_TouchID, SDL_FingerID)? id = (touch.touchID, touch.fingerID);
        var finger = Array.IndexOf(_fingers, touch.type == SDL_EVENT_FINGER_DOWN ? null : id);
        if (finger < 0)
        {
            return;
        }

        var isDown = touch.type is SDL_EVENT_FINGER_DOWN or SDL_EVENT_FINGER_MOTION;
        var size = _window.PixelSize;
        _fingers[finger] = isDown ? id : null;
        _input.SimulateTouch(finger, new(touch.x * size.X, touch.y * size.Y), isDown);
    }

    private void Open(SDL_JoystickID id)
    {
        if (Array.Find(_input.Pads, static pad => pad.Handle == 0) is { } free)
        {
            free.Handle = (nint)SDL_OpenGamepad(id);
            free.SimulateConnection(free.Handle != 0);
        }
    }

    private Gamepad? PadOf(SDL_JoystickID id)
    {
        foreach (var pad in _input.Pads)
        {
            if (pad.Handle != 0 && SDL_GetGamepadID((SDL_Gamepad*)pad.Handle) == id)
            {
                return pad;
            }
        }

        return null;
    }
}
