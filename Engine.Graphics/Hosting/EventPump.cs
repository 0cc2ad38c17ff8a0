using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using Engine.Graphics.Backends;
using SDL;
using static SDL.SDL_EventType;
using static SDL.SDL3;

namespace Engine.Graphics.Hosting;

/// <summary>Turns one window's share of SDL's events into <see cref="Input"/>.</summary>
internal sealed unsafe class EventPump : IDisposable
{
    // SDL has one queue for the process, so whichever app drains it serves them all.
    private static readonly List<EventPump> _all = [];

    private readonly SdlWindow _window;
    private readonly Input _input;
    private readonly bool _hasGamepads;

    public EventPump(SdlWindow window, Input input)
    {
        (_window, _input, _hasGamepads) = (window, input, SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_GAMEPAD));
        if (!_hasGamepads)
        {
            Log.Write(LogLevel.Warning, $"Gamepads will not work: {SDL_GetError()}");
        }

        _all.Add(this);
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
        _all.Remove(this);
        Array.ForEach(_input.Pads, Disconnect);
        if (_hasGamepads)
        {
            SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_GAMEPAD);
        }
    }

    private static void Disconnect(Gamepad pad)
    {
        if (pad.IsConnected)
        {
            SDL_CloseGamepad((SDL_Gamepad*)pad.Handle);
            pad.Handle = 0;
            pad.Axes.AsSpan().Clear();
            pad.Buttons.ReleaseAll();
        }
    }

    private void Take(in SDL_Event next)
    {
        switch (next.Type)
        {
            case SDL_EVENT_QUIT or SDL_EVENT_WINDOW_CLOSE_REQUESTED:
                WantsToClose = true;
                break;
            case SDL_EVENT_KEY_DOWN or SDL_EVENT_KEY_UP:
                _input.Keys.Set((int)next.key.scancode, next.key.down);
                break;
            case SDL_EVENT_TEXT_INPUT:
                _input.Text += Marshal.PtrToStringUTF8((nint)next.text.text);
                break;
            case SDL_EVENT_MOUSE_MOTION:
                var density = SDL_GetWindowPixelDensity(_window.Handle);
                _input.MousePosition = new Vector2(next.motion.x, next.motion.y) * density;
                _input.MouseDelta += new Vector2(next.motion.xrel, next.motion.yrel) * density;
                break;
            case SDL_EVENT_MOUSE_BUTTON_DOWN or SDL_EVENT_MOUSE_BUTTON_UP:
                _input.MouseButtons.Set(next.button.button - 1, next.button.down);
                break;
            case SDL_EVENT_MOUSE_WHEEL:
                _input.Wheel += new Vector2(next.wheel.x, next.wheel.y);
                break;
            case SDL_EVENT_GAMEPAD_ADDED when PadOf(next.gdevice.which) is null:
                Array.Find(_input.Pads, static pad => !pad.IsConnected)?.Handle = (nint)SDL_OpenGamepad(next.gdevice.which);
                break;
            case SDL_EVENT_GAMEPAD_REMOVED when PadOf(next.gdevice.which) is { } removed:
                Disconnect(removed);
                break;
            case SDL_EVENT_GAMEPAD_AXIS_MOTION when PadOf(next.gaxis.which) is { } pad && next.gaxis.axis < pad.Axes.Length:
                pad.Axes[next.gaxis.axis] = Math.Max(-1, next.gaxis.value / (float)short.MaxValue);
                break;
            case SDL_EVENT_GAMEPAD_BUTTON_DOWN or SDL_EVENT_GAMEPAD_BUTTON_UP:
                PadOf(next.gbutton.which)?.Buttons.Set(next.gbutton.button, next.gbutton.down);
                break;
        }
    }

    private Gamepad? PadOf(SDL_JoystickID id)
    {
        foreach (var pad in _input.Pads)
        {
            if (pad.IsConnected && SDL_GetGamepadID((SDL_Gamepad*)pad.Handle) == id)
            {
                return pad;
            }
        }

        return null;
    }
}
