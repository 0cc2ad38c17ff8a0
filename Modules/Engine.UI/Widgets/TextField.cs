using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;

namespace Engine.UI;

/// <summary>One line that the player edits, in any script, with a selection, the clipboard and input methods.</summary>
public partial class TextField : Control
{
    private const int LongestText = 4096;
    private const double DoubleClickSeconds = 0.4;

    private readonly LineEditor _editor = new();
    private string _composition = "";
    private int _compositionCaret;
    private (double Time, int Index) _lastPress = (double.MinValue, 0);
    private bool _gameTakesText;

    /// <inheritdoc cref="TextField"/>
    public TextField(string caption, string text = "", Action<string>? changed = null)
        : base(caption)
    {
        Text = text;
        Changed = changed;
    }

    /// <summary>Raised when the player edits it, and not when the game does.</summary>
    public event Action<string>? Changed;

    /// <summary>Raised when the player presses Enter in it.</summary>
    public event Action<string>? Submitted;

    /// <summary>
    /// What it holds: at most 4,096 UTF-16 units. Line ends become spaces, and control characters are dropped.
    /// </summary>
    public string Text
    {
        get => _editor.Text;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value.Length, LongestText, nameof(Text));
            if (value != Text)
            {
                _editor.Reset(LineEditor.Clean(value));
                Repaint();
            }
        }
    }

    /// <summary>A hint that shows while it is empty.</summary>
    public string Placeholder
    {
        get;
        set => SetAndRepaint(ref field, value ?? throw new ArgumentNullException(nameof(Placeholder)));
    } = "";

    /// <summary>
    /// The length in UTF-16 units beyond which the player cannot type: 256 by default, and at most 4,096.
    /// </summary>
    public int MaxLength
    {
        get;
        set => field = value is > 0 and <= LongestText
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"A field holds from 1 to {LongestText}.");
    } = 256;

    /// <summary>
    /// What is selected, from its start to its end. It is empty at the caret if nothing is.
    /// </summary>
    public Range Selection
    {
        get => _editor.Start.._editor.End;
        set
        {
            var (start, length) = value.GetOffsetAndLength(Text.Length);
            _editor.Select(start, start + length);
            ShowCaret();
        }
    }

    /// <inheritdoc/>
    protected internal override CursorShape Cursor => CursorShape.Text;

    private Window Window => UI!.App.Window;

    internal virtual void WriteClipboard(string text) => Window.Clipboard = text;

    internal override void OnFocusChanged(bool hasFocus)
    {
        _gameTakesText = hasFocus ? Window.TakesText : _gameTakesText;
        Window.TakesText = hasFocus || _gameTakesText;
        _composition = "";
        _isEditing = hasFocus;
        _editor.Select(hasFocus ? 0 : Text.Length, Text.Length);
        ShowCaret();
    }

    /// <inheritdoc/>
    protected internal override void OnPress(Vector2 point)
    {
        if (_composition != "")
        {
            return;
        }

        var index = IndexAt(point);
        _editor.MoveTo(index, selects: (UI!.App.Input.Modifiers & KeyModifiers.Shift) != 0);
        if (UI.Now - _lastPress.Time < DoubleClickSeconds && index == _lastPress.Index)
        {
            _editor.SelectWord();
        }

        _lastPress = (UI.Now, index);
        ShowCaret();
    }

    /// <inheritdoc/>
    protected internal override void OnDrag(Vector2 point)
    {
        // A hand that shakes during a double click must not undo it.
        var index = IndexAt(point);
        if (_composition == "" && index != _lastPress.Index)
        {
            _lastPress = (double.MinValue, -1);
            _editor.MoveTo(index, selects: true);
            ShowCaret();
        }
    }

    /// <inheritdoc/>
    protected internal override bool OnKey(in InputEvent input)
    {
        var before = Text;
        var isUsed = true;
        if (input.Kind == InputEventKind.Key)
        {
            // While an input method composes, the keys are its own.
            isUsed = _composition != "" || TryShortcut(input) || TryEdit(input);
        }
        else if (input.Kind == InputEventKind.Composition)
        {
            _composition = LineEditor.Clean(input.Text);
            _compositionCaret = Math.Clamp(input.Index, 0, _composition.Length);
        }
        else
        {
            _composition = "";
            Insert(input.Text);
        }

        ShowCaret();
        if (Text != before && input.Key is not (Key.Enter or Key.KeypadEnter))
        {
            Changed?.Invoke(Text);
        }

        return isUsed;
    }

    // On Windows another program may be holding the clipboard, which must not end the game.
    private bool TryCopySelection()
    {
        try
        {
            WriteClipboard(_editor.Selection);
            return true;
        }
        catch (GraphicsException error)
        {
            Log.Write(LogLevel.Warning, error.Message);
            return false;
        }
    }

    private void Insert(string text)
    {
        if (text != "")
        {
            _editor.Replace(text, MaxLength);
        }
    }

    private bool TryShortcut(in InputEvent key)
    {
        // Control with Alt is AltGr, which types characters.
        var command = OperatingSystem.IsMacOS() ? KeyModifiers.Super : KeyModifiers.Control;
        if ((key.Modifiers & ~KeyModifiers.Shift) != command)
        {
            return false;
        }

        switch (key.Symbol)
        {
            case 'a':
                _editor.Select(0, Text.Length);
                return true;
            case 'c' or 'x' when _editor.Selection != "":
                if (TryCopySelection() && key.Symbol == 'x')
                {
                    _editor.Replace("", MaxLength);
                }

                return true;
            case 'v':
                Insert(Window.Clipboard);
                return true;
            default:
                return false;
        }
    }

    private bool TryEdit(in InputEvent key)
    {
        var selects = (key.Modifiers & KeyModifiers.Shift) != 0;
        var byWord = (key.Modifiers & (OperatingSystem.IsMacOS() ? KeyModifiers.Alt : KeyModifiers.Control)) != 0;
        switch (key.Key)
        {
            case Key.Left or Key.Right:
                _editor.MoveTo(Beside(key.Key == Key.Right, byWord, selects), selects);
                break;
            case Key.Home or Key.End:
                _editor.MoveTo(key.Key == Key.Home ? 0 : Text.Length, selects);
                break;
            case Key.Backspace or Key.Delete:
                if (_editor.Start == _editor.End)
                {
                    _editor.MoveTo(_editor.Neighbour(key.Key == Key.Delete, byWord), selects: true);
                }

                _editor.Replace("", MaxLength);
                break;
            case Key.Enter or Key.KeypadEnter when !key.IsRepeat:
                Submitted?.Invoke(Text);
                break;
        }

        // Every other key may be typing, so the game must not see it.
        return key.Key is not (Key.Tab or Key.Escape or Key.Up or Key.Down or Key.PageUp or Key.PageDown);
    }
}
