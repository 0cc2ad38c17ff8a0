namespace Engine.UI;

public partial class TextField
{
    private const double BlinkSeconds = 0.53;
    private const float CaretWidth = 1.5f;

    // Without ligatures, each Latin letter can be selected by itself.
    private static readonly LayoutOptions _options = new() { Features = "-liga" };

    private readonly TextLayout _layout = new();
    private (string? Text, Font? Font, float Size) _laidOut;
    private double _blinkStart;
    private bool _isCaretLit;
    private bool _isEditing;

    // Where the text's left end is, from the left of its area.
    private float _shift;

    private RectangleF TextArea => Padded(ValueArea);

    /// <summary>The text, with any composition in place of the selection.</summary>
    private string Shown => _composition == "" ? Text : Text[.._editor.Start] + _composition + Text[_editor.End..];

    private TextLayout Layout
    {
        get
        {
            var wanted = (Shown, Theme.Font, Theme.TextSize);
            if (wanted != _laidOut)
            {
                _laidOut = wanted;
                _layout.Set(wanted.Shown, wanted.Font, wanted.TextSize, _options);
            }

            return _layout;
        }
    }

    private float CaretX => Layout.GetCaret(_composition == "" ? _editor.Caret : _editor.Start + _compositionCaret).X;

    /// <summary>Whether the first letter is of a right-to-left script.</summary>
    private bool IsRightToLeft
    {
        get
        {
            var shown = Shown;
            var first = int.MaxValue;
            var isRightToLeft = false;
            foreach (ref readonly var glyph in Layout.Glyphs)
            {
                if (glyph.TextIndex < first && char.IsLetter(shown, glyph.TextIndex))
                {
                    first = glyph.TextIndex;
                    isRightToLeft = glyph.IsRightToLeft;
                }
            }

            return isRightToLeft;
        }
    }

    /// <summary>
    /// Blinks the caret, and keeps the input method beside it. It runs in each frame while it has the focus.
    /// </summary>
    internal void Tick()
    {
        SetAndRepaint(ref _isCaretLit, (long)((UI!.Now - _blinkStart) / BlinkSeconds) % 2 == 0);
        if (_isCaretLit)
        {
            FollowCaret();
            var bounds = Bounds;
            var corner = new Vector2(bounds.X + TextArea.X + _shift + CaretX, bounds.Y) * UI.Scale;
            Window.TextArea = new((int)corner.X, (int)corner.Y, 1, (int)(bounds.Height * UI.Scale));
        }
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        var box = ValueArea;
        var area = TextArea;
        FollowCaret();
        PaintCaption(painter, box.X);
        painter.Box(box, Background ?? Theme.Well, Theme.WellSkin, Theme.Radius);
        if (_isEditing)
        {
            painter.FocusRing(box);
        }

        if (Layout.Bounds.Size.X > area.Width)
        {
            painter.ClipTo(RectangleF.Inflate(area, CaretWidth, 0));
        }

        var line = Band(area with { X = area.X + _shift }, MathF.Round(Theme.TextSize * 1.375f));
        if (_composition != "")
        {
            var underline = line with { Y = line.Bottom - 1, Height = 1 };
            PaintRange(painter, underline, _editor.Start, _editor.Start + _composition.Length, Theme.Text);
        }
        else if (_isEditing)
        {
            PaintRange(painter, line, _editor.Start, _editor.End, Theme.Accent with { A = 0.5f });
        }

        if (Shown == "")
        {
            painter.Text(area, Placeholder, Theme.FaintText with { A = 0.7f });
        }
        else
        {
            var origin = new Vector2(line.X, painter.CentredBaseline(area, Theme.TextSize));
            painter.Write(origin, Shown, Theme.Text, Theme.TextSize, _options);
        }

        if (_isEditing)
        {
            var caret = line with { X = MathF.Round(line.X + CaretX - (CaretWidth / 2)), Width = CaretWidth };
            painter.Fill(caret, Theme.Text with { A = _isCaretLit ? 1 : 0 });
        }
    }

    private void ShowCaret()
    {
        _blinkStart = UI?.Now ?? 0;
        Repaint();
    }

    /// <summary>Aligns text that fits, and scrolls longer text no farther than it takes to show the caret.</summary>
    private void FollowCaret()
    {
        var room = Math.Max(0, TextArea.Width);
        var spare = room - Layout.Bounds.Size.X;
        if (spare >= 0 || !_isEditing)
        {
            _shift = IsRightToLeft ? spare : 0;
            return;
        }

        var caret = CaretX;
        _shift = Math.Clamp(Math.Clamp(_shift, -caret, room - caret), spare, 0);
    }

    private int IndexAt(Vector2 point) => Layout.HitTest(new(point.X - TextArea.X - _shift, 0));

    /// <summary>
    /// Where an arrow key takes the caret: to the next stop on the screen, whichever way the text runs there.
    /// </summary>
    private int Beside(bool toRight, bool byWord, bool selects)
    {
        var layout = Layout;
        if (byWord)
        {
            return _editor.Neighbour(toRight != IsRightToLeft, byWord);
        }

        if (!selects && _editor.Start != _editor.End)
        {
            var isEndOnRight = layout.GetCaret(_editor.End).X >= layout.GetCaret(_editor.Start).X;
            return toRight == isEndOnRight ? _editor.End : _editor.Start;
        }

        var fromLeft = _editor.Stops.OrderBy(stop => layout.GetCaret(stop).X).ToArray();
        var next = Array.IndexOf(fromLeft, _editor.Caret) + (toRight ? 1 : -1);
        return fromLeft[Math.Clamp(next, 0, fromLeft.Length - 1)];
    }

    /// <summary>Fills the room of some characters, which is several pieces where directions mix.</summary>
    private void PaintRange(Painter painter, RectangleF line, int start, int end, Color color)
    {
        var piece = line with { Width = 0 };
        foreach (ref readonly var glyph in Layout.Glyphs)
        {
            if (glyph.TextIndex >= start && glyph.TextIndex < end)
            {
                piece.Width += glyph.Advance;
                continue;
            }

            PaintPiece(painter, piece, color);
            piece = piece with { X = piece.Right + glyph.Advance, Width = 0 };
        }

        PaintPiece(painter, piece, color);
    }

    private static void PaintPiece(Painter painter, RectangleF piece, Color color)
    {
        if (piece.Width > 0)
        {
            painter.Fill(piece, color);
        }
    }
}
