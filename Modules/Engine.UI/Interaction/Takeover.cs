namespace Engine.UI;

/// <summary>
/// Borrows settings of the window and the clock while the UI needs them, and gives the game's own back.
/// </summary>
internal sealed class Takeover(UserInterface ui)
{
    private bool _hasPaused;
    private bool _hasFreedMouse;
    private CursorShape? _gameCursor;

    /// <summary>As of this frame, so that it cannot change half way through a layout.</summary>
    public float DisplayScale { get; private set; } = ui.App.Window.Scale;

    public void FollowDisplay() => DisplayScale = ui.App.Window.Scale;

    public void FollowDialogs()
    {
        var time = ui.App.World.Time;
        var pauses = ui.Overlay.ShownChildren.Exists(static widget => widget is Dialog { PausesTime: true });
        if (pauses ? !time.IsPaused : _hasPaused)
        {
            time.IsPaused = pauses;
            _hasPaused = pauses;
        }

        var window = ui.App.Window;
        if (ui.IsModal ? window.CapturesMouse : _hasFreedMouse)
        {
            window.CapturesMouse = !ui.IsModal;
            _hasFreedMouse = ui.IsModal;
        }
    }

    /// <summary>Null gives the pointer back.</summary>
    public void ShowCursor(CursorShape? shape)
    {
        var window = ui.App.Window;
        if (shape is { } wanted)
        {
            _gameCursor ??= window.Cursor;
            window.Cursor = wanted;
        }
        else if (_gameCursor is { } own)
        {
            _gameCursor = null;
            window.Cursor = own;
        }
    }
}
