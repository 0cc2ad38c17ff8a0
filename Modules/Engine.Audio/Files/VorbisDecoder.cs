using NVorbis;
using NVorbis.Contracts;

namespace Engine.Audio.Files;

/// <summary>Ogg Vorbis, through NVorbis. Streams that are chained in one file play in turn.</summary>
internal sealed class VorbisDecoder : SoundDecoder
{
    // By the number of channels: where Vorbis keeps each of WAV's.
    private static readonly Dictionary<int, int[]> _orders = new()
    {
        [3] = [0, 2, 1],
        [5] = [0, 2, 1, 3, 4],
        [7] = [0, 2, 1, 6, 5, 3, 4],
        [8] = [0, 2, 1, 7, 5, 6, 3, 4],
    };

    private readonly VorbisReader _reader;
    private readonly float[] _decoded;
    private readonly List<long> _ends = [];
    private int _link;

    public VorbisDecoder(Stream stream)
    {
        _reader = new(stream, closeOnDispose: true);
        Format = SoundFormat.OfFile(_reader.SampleRate, _reader.Channels);
        if (Format.Channels == 6)
        {
            // NVorbis turns the coupled channels that encoders use for 5.1 into noise.
            throw new InvalidDataException("5.1 Vorbis is not supported. Convert it with: ffmpeg -i IN -ac 2 OUT.ogg");
        }

        _decoded = new float[2048 * Format.Channels];
        while (_reader.FindNextStream())
        {
        }

        foreach (var link in _reader.Streams)
        {
            if (link.SampleRate != Format.SampleRate || link.Channels != Format.Channels)
            {
                throw new InvalidDataException(
                    "it chains streams of different rates or channels. Split it, or encode it again.");
            }

            // The mixer has a limiter of its own.
            link.ClipSamples = false;
            _ends.Add(link.TotalSamples);
            Frames += link.TotalSamples;
        }
    }

    public override int Read(Span<float> samples)
    {
        for (; _link < _reader.Streams.Count; _link++)
        {
            var count = Decode(_reader.Streams[_link], Math.Min(samples.Length, _decoded.Length));
            if (count > 0)
            {
                Reorder(_decoded.AsSpan(0, count), samples);
                return count;
            }
        }

        return 0;
    }

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    /// <summary>
    /// NVorbis loops for ever if it is asked to read on when it has passed a stream's stated end. Its idea of its place
    /// can jump with a packet, so it is asked for no more than the shortest packet holds.
    /// </summary>
    private int Decode(IStreamDecoder link, int room)
    {
        const int ShortestPacketFrames = 32;
        var end = _ends[_link];
        var count = 0;
        while (count < room && link.SamplePosition < end)
        {
            var frames = (int)Math.Min(ShortestPacketFrames, end - link.SamplePosition);
            var read = link.Read(_decoded, count, Math.Min(room - count, frames * Format.Channels));
            if (read == 0)
            {
                break;
            }

            count += read;
        }

        return count;
    }

    private void Reorder(ReadOnlySpan<float> decoded, Span<float> samples)
    {
        if (!_orders.TryGetValue(Format.Channels, out var order))
        {
            decoded.CopyTo(samples);
            return;
        }

        for (var i = 0; i < decoded.Length; i++)
        {
            var channel = i % order.Length;
            samples[i] = decoded[i - channel + order[channel]];
        }
    }
}
