using Engine.Graphics.Sprites;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>
/// How a label is aligned unless it says otherwise: centred in the world, and inside its anchor on the screen.
/// </summary>
internal static class DefaultLayouts
{
    private static readonly LayoutOptions _centered = new() { HorizontalAlignment = HorizontalAlignment.Center };

    private static readonly LayoutOptions[] _insideAnchor =
    [
        .. Enumerable.Range(0, 9).Select(
            cell =>
                new LayoutOptions
                {
                    HorizontalAlignment = (HorizontalAlignment)(cell % 3),
                    VerticalAlignment = VerticalAlignment.Top + (cell / 3),
                }),
    ];

    public static LayoutOptions For(Placement placement) =>
        placement.IsOnScreen ? _insideAnchor[Third(placement.Anchor.X) + (3 * Third(placement.Anchor.Y))] : _centered;

    private static int Third(float fraction) => Math.Min((int)(fraction * 3), 2);
}
