namespace Engine.UI;

/// <summary>
/// What widgets look like. Change one with <c>ui.Theme = ui.Theme with { Accent = Color.Orange }</c>.
/// </summary>
public sealed record Theme
{
    /// <summary>Slate and blue: the default.</summary>
    public static Theme Dark { get; } = new();

    /// <summary>White and blue.</summary>
    public static Theme Light { get; } = new()
    {
        Text = Color.FromHex(0x1A2033),
        FaintText = Color.FromHex(0x626C87),
        Accent = Color.FromHex(0x3D63F0),
        Surface = Color.FromHex(0xFAFBFE),
        Control = Color.FromHex(0xE3E7F2),
        Well = Color.FromHex(0xEEF1F8),
        Border = new(0.1f, 0.13f, 0.25f, 0.14f),
        Shadow = new(0.05f, 0.07f, 0.2f, 0.25f),
        Scrim = new(0.1f, 0.12f, 0.2f, 0.4f),
    };

    /// <summary>The font of all text; the system's unless set.</summary>
    public Font Font
    {
        get => field ?? Font.Default;
        init => field = value ?? throw new ArgumentNullException(nameof(Font));
    }

    /// <summary>The em of ordinary text, in UI units.</summary>
    public float TextSize { get; init => field = Sized(value, 1); } = 16;

    /// <summary>The em of a heading.</summary>
    public float HeadingSize { get; init => field = Sized(value, 1); } = 26;

    /// <summary>The height of buttons and other controls.</summary>
    public float ControlHeight { get; init => field = Sized(value, 1); } = 40;

    /// <summary>How round the corners of controls are. Those of cards are nearly twice as round.</summary>
    public float Radius { get; init => field = Sized(value, 0); } = 8;

    /// <summary>Ordinary text.</summary>
    public Color Text { get; init; } = Color.FromHex(0xEEF1FA);

    /// <summary>Hints and values.</summary>
    public Color FaintText { get; init; } = Color.FromHex(0x97A1BD);

    /// <summary>The focus, and whatever is on, filled or most important.</summary>
    public Color Accent { get; init; } = Color.FromHex(0x5578F6);

    /// <summary>Text and knobs on top of the accent.</summary>
    public Color OnAccent { get; init; } = Color.White;

    /// <summary>Cards and dialogs.</summary>
    public Color Surface { get; init; } = Color.FromHex(0x1C2132);

    /// <summary>Buttons and drop-downs.</summary>
    public Color Control { get; init; } = Color.FromHex(0x2C344C);

    /// <summary>What lies sunken: text fields and lists.</summary>
    public Color Well { get; init; } = Color.FromHex(0x131725);

    /// <summary>The hairline round things.</summary>
    public Color Border { get; init; } = new(0.75f, 0.82f, 1, 0.12f);

    /// <summary>The shadow under cards.</summary>
    public Color Shadow { get; init; } = new(0, 0, 0, 0.5f);

    /// <summary>What covers the screen behind a dialog.</summary>
    public Color Scrim { get; init; } = new(0.02f, 0.03f, 0.06f, 0.6f);

    /// <summary>A picture for cards and dialogs in place of the generated shape, one UI unit to a pixel.</summary>
    public NinePatch? SurfaceSkin { get; init; }

    /// <summary>
    /// A picture for buttons and drop-downs. It is tinted by their colour, so make that white to keep its own.
    /// </summary>
    public NinePatch? ControlSkin { get; init; }

    /// <summary>A picture for text fields and lists, tinted by <see cref="Well"/>.</summary>
    public NinePatch? WellSkin { get; init; }

    internal static float Sized(float value, float least) => value >= least && value <= 512
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, $"This size is from {least} to 512 UI units.");
}
