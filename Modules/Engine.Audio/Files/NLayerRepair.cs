using System.Reflection;
using NLayer;

namespace Engine.Audio.Files;

/// <summary>
/// NLayer 3.0.1 gives the highest band of all three short windows the gain of the first, because its table of windows
/// stops a band early. Sharp sounds in high-quality files then get a burst of hiss. This completes the table.
/// </summary>
internal static class NLayerRepair
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;
    private const int HighestBand = 12;

    /// <summary>Call before reading. A version whose insides differ is left as it is.</summary>
    public static void Apply(MpegFile file)
    {
        // The tables are made for the first frame.
        file.ReadSamples(new float[2], 0, 2);
        file.Position = 0;

        var type = Type.GetType("NLayer.Decoder.LayerIIIDecoder, NLayer");
        var frames = typeof(MpegFile).GetField("_decoder", Private)?.GetValue(file);
        var decoder = frames is null
            ? null
            : typeof(MpegFrameDecoder).GetField("_layerIIIDecoder", Private)?.GetValue(frames);
        if (decoder is not null &&
            type?.GetField("_sfBandIndexS", Private)?.GetValue(decoder) is int[] bandStarts &&
            type.GetField("_cbwLookupS", Private)?.GetValue(decoder) is byte[] windows)
        {
            var start = bandStarts[HighestBand];
            var width = bandStarts[HighestBand + 1] - start;
            for (byte window = 0; window < 3; window++)
            {
                windows.AsSpan((3 * start) + (window * width), width).Fill(window);
            }
        }
    }
}
