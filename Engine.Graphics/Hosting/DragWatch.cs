using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Engine.Graphics.Backends;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Hosting;

/// <summary>
/// Keeps frames coming while the user drags or resizes a window. Windows and macOS do not return from the event poll
/// until the drag ends, but SDL asks for a redraw from inside it.
/// </summary>
internal sealed unsafe class DragWatch(SdlWindow window, Action runFrame)
{
    [ThreadStatic]
    private static DragWatch? _polling;

    private ExceptionDispatchInfo? _failure;

    /// <summary>Takes the pending events, and runs a frame whenever SDL asks for one meanwhile.</summary>
    public void Poll()
    {
        _polling = this;
        SDL_AddEventWatch(&Watch, 0);
        try
        {
            EventPump.Poll();
        }
        finally
        {
            SDL_RemoveEventWatch(&Watch, 0);
            _polling = null;
        }

        var failure = _failure;
        _failure = null;
        failure?.Throw();
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static SDLBool Watch(nint user, SDL_Event* next)
    {
        // SDL marks the redraws of a live resize with a 1.
        if (next->Type == SDL_EventType.SDL_EVENT_WINDOW_EXPOSED && next->window.data1 == 1)
        {
            _polling?.Redraw(SDL_GetWindowFromEvent(next));
        }

        return true;
    }

    private void Redraw(SDL_Window* exposed)
    {
        if (exposed != window.Handle || _failure is not null)
        {
            return;
        }

        // A frame can cause events itself, which must not start another.
        _polling = null;
        try
        {
            runFrame();
        }
        catch (Exception error)
        {
            // An exception cannot pass through native code, so it waits for the poll to return.
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        _polling = this;
    }
}
