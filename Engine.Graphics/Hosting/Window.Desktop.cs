using Engine.Core.Maths;
using SDL;
using static SDL.SDL_SystemCursor;
using static SDL.SDL3;

namespace Engine.Graphics.Hosting;

public sealed unsafe partial class Window
{
    // SDL's cursors belong to the process, and last as long as it does.
    private static readonly Dictionary<CursorShape, nint> _cursors = [];

    private string _headlessClipboard = "";

    /// <summary>What the mouse pointer looks like. A shape that the system lacks shows as the arrow.</summary>
    public CursorShape Cursor
    {
        get;
        set
        {
            if (!Enum.IsDefined(value))
            {
                throw new ArgumentOutOfRangeException(nameof(value), value, "There is no such cursor shape.");
            }

            if (Handle is not null && value != field)
            {
                Show(value);
            }

            field = value;
        }
    }

    /// <summary>
    /// The text on the system's clipboard; empty if there is none. Windows' line ends are read as <c>\n</c>.
    /// A headless app has a clipboard of its own.
    /// </summary>
    public string Clipboard
    {
        get
        {
            // On Windows SDL adds a carriage return to each line that it writes, and leaves it there when it reads.
            var text = Handle is null ? _headlessClipboard : SDL_GetClipboardText() ?? "";
            return text.Replace("\r\n", "\n", StringComparison.Ordinal);
        }

        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (Handle is null)
            {
                _headlessClipboard = value;
            }
            else
            {
                Require(SDL_SetClipboardText(value), "write to the clipboard");
            }
        }
    }

    /// <summary>The pixels where text is being typed, so that an input method opens beside them.</summary>
    public PixelRect TextArea
    {
        get;
        set
        {
            if (Handle is not null && value != field)
            {
                var density = SDL_GetWindowPixelDensity(Handle);
                var area = new SDL_Rect
                {
                    x = (int)(value.X / density),
                    y = (int)(value.Y / density),
                    w = (int)(value.Width / density),
                    h = (int)(value.Height / density),
                };
                Require(SDL_SetTextInputArea(Handle, &area, 0), "place the input method");
            }

            field = value;
        }
    }

    private static void Show(CursorShape shape)
    {
        if (shape == CursorShape.Hidden)
        {
            Require(SDL_HideCursor(), "hide the pointer");
            return;
        }

        if (!_cursors.TryGetValue(shape, out var cursor))
        {
            cursor = (nint)SDL_CreateSystemCursor(SystemCursorOf(shape));
            _cursors[shape] = cursor;
        }

        var isSet = SDL_SetCursor(cursor == 0 ? SDL_GetDefaultCursor() : (SDL_Cursor*)cursor);
        Require(isSet && SDL_ShowCursor(), $"show the {shape} pointer");
    }

    private static SDL_SystemCursor SystemCursorOf(CursorShape shape) => shape switch
    {
        CursorShape.Text => SDL_SYSTEM_CURSOR_TEXT,
        CursorShape.Hand => SDL_SYSTEM_CURSOR_POINTER,
        CursorShape.Crosshair => SDL_SYSTEM_CURSOR_CROSSHAIR,
        CursorShape.Wait => SDL_SYSTEM_CURSOR_WAIT,
        CursorShape.Move => SDL_SYSTEM_CURSOR_MOVE,
        CursorShape.ResizeHorizontal => SDL_SYSTEM_CURSOR_EW_RESIZE,
        CursorShape.ResizeVertical => SDL_SYSTEM_CURSOR_NS_RESIZE,
        CursorShape.NotAllowed => SDL_SYSTEM_CURSOR_NOT_ALLOWED,
        _ => SDL_SYSTEM_CURSOR_DEFAULT,
    };
}
