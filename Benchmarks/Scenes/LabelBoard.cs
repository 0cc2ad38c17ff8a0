namespace Benchmarks.Scenes;

/// <summary>
/// A grid of labels of 21 characters. The strings are made beforehand, so that neither side is timed making them.
/// </summary>
internal sealed class LabelBoard
{
    public const int Count = 2000;
    public const int Columns = 16;
    public const int CellWidth = 208;
    public const int CellHeight = 20;
    public const int Width = Columns * CellWidth;
    public const int Height = Count / Columns * CellHeight;
    public const float Size = 14;

    // Prime, and so long that a label's text comes round again only after thousands of frames.
    private const int Variants = 50_021;

    private static readonly string[] _names = ["Archer", "Knight", "Wizard", "Goblin", "Dragon", "Pirate", "Viking"];
    private static readonly string[] _variants =
    [
        .. Enumerable.Range(0, Variants).Select(i => $"{_names[i % _names.Length]} {i:D5} HP {i * 7919L % 100_000:D5}"),
    ];

    private int _written = Count;

    public string[] Texts { get; } = _variants[..Count];

    /// <summary>The top left of a label, in pixels from that of the picture.</summary>
    public static Vector2 PlaceOf(int label) =>
        new((label % Columns * CellWidth) + 2, (label / Columns * CellHeight) + 2);

    /// <summary>Gives the next tenth of the labels, scattered over the grid, a new text.</summary>
    public void Rewrite(Action<int>? changed = null)
    {
        for (var i = 0; i < Count / 10; i++, _written++)
        {
            var label = (int)(_written * 773L % Count);
            Texts[label] = _variants[_written % Variants];
            changed?.Invoke(label);
        }
    }
}
