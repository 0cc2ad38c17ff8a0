using System.Runtime.InteropServices;
using System.Text;

namespace Engine.Audio.Files;

/// <summary>
/// Writes a WAV file of 16-bit or float samples. Until it is finished, its header says that the length is unknown.
/// </summary>
internal sealed class WavWriter
{
    private const int HeaderBytes = 44;

    private readonly Stream _stream;
    private readonly SoundFormat _format;
    private readonly bool _isFloat;
    private long _dataBytes;

    public WavWriter(Stream stream, SoundFormat format, bool isFloat)
    {
        _stream = stream;
        _format = format;
        _isFloat = isFloat;
        WriteHeader(uint.MaxValue, uint.MaxValue);
    }

    private int SampleBytes => _isFloat ? sizeof(float) : sizeof(short);

    public static bool FitSixteenBits(ReadOnlySpan<float> samples)
    {
        foreach (var sample in samples)
        {
            if (ToSixteenBits(sample) / 32768f != sample)
            {
                return false;
            }
        }

        return true;
    }

    public void Write(ReadOnlySpan<float> samples)
    {
        var bytes = (long)samples.Length * SampleBytes;
        if (_dataBytes + bytes > uint.MaxValue - HeaderBytes)
        {
            throw new IOException("A WAV file holds at most 4 GiB.");
        }

        Span<short> narrow = stackalloc short[1024];
        for (var at = 0; at < samples.Length; at += narrow.Length)
        {
            var some = samples.Slice(at, Math.Min(narrow.Length, samples.Length - at));
            for (var i = 0; !_isFloat && i < some.Length; i++)
            {
                narrow[i] = ToSixteenBits(some[i]);
            }

            _stream.Write(_isFloat ? MemoryMarshal.AsBytes(some) : MemoryMarshal.AsBytes(narrow[..some.Length]));
        }

        _dataBytes += bytes;
    }

    public void Finish()
    {
        if (_stream.CanSeek)
        {
            _stream.Position = 0;
            WriteHeader((uint)_dataBytes + HeaderBytes - 8, (uint)_dataBytes);
        }

        _stream.Flush();
    }

    private static short ToSixteenBits(float sample) => short.CreateSaturating(MathF.Round(sample * 32768));

    private void WriteHeader(uint fileBytes, uint dataBytes)
    {
        using var writer = new BinaryWriter(_stream, Encoding.ASCII, leaveOpen: true);
        var frameBytes = _format.Channels * SampleBytes;
        writer.Write("RIFF"u8);
        writer.Write(fileBytes);
        writer.Write("WAVEfmt "u8);
        writer.Write(16);
        writer.Write((short)(_isFloat ? 3 : 1));
        writer.Write((short)_format.Channels);
        writer.Write(_format.SampleRate);
        writer.Write(_format.SampleRate * frameBytes);
        writer.Write((short)frameBytes);
        writer.Write((short)(8 * SampleBytes));
        writer.Write("data"u8);
        writer.Write(dataBytes);
    }
}
