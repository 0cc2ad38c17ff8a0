using Engine.Core.Diagnostics;
using Engine.Text.Atlas;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>
/// Finds the default font, and has the runtime compile the code that lays out and paints text, on another core while
/// the game builds its world.
/// </summary>
internal static class TextHeadStart
{
    private static bool _hasBegun;

    public static void Begin()
    {
        if (Environment.ProcessorCount > 1 && !Interlocked.Exchange(ref _hasBegun, true))
        {
            new Thread(TryRehearse) { IsBackground = true, Name = "Engine text head start" }.Start();
        }
    }

    private static void TryRehearse()
    {
        try
        {
            Rehearse();
        }
        catch (Exception error)
        {
            // A game that brings its own font needs none installed. Any other gets the error at its first label.
            Log.Write(LogLevel.Debug, $"Text was not prepared ahead. {error.Message}");
        }
    }

    private static void Rehearse()
    {
        var layout = new TextLayout("e", Font.Default);
        var atlas = new GlyphAtlas(new() { PageSize = 128 });
        atlas.Reserve(Font.Default.Primary, layout.Glyphs[0].Id);
        atlas.Paint();
    }
}
