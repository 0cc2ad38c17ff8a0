using System.Buffers.Binary;

namespace Engine.Audio.Files;

/// <summary>Where an MP3 file's frames start, and what its encoder noted in the first of them.</summary>
/// <param name="Start">The byte at which the first frame of sound starts.</param>
/// <param name="Delay">The decoded frames of samples that come before the sound.</param>
/// <param name="Frames">The sound's length, if the file gives it.</param>
internal sealed record Mp3Header(long Start, int Delay, long? Frames)
{
    // Every decoder's filters lag by this much.
    private const int DecoderDelay = 529;

    /// <summary>Null if no frame follows the tags at the start.</summary>
    public static Mp3Header? Find(Stream stream)
    {
        Span<byte> room = stackalloc byte[4096];
        var start = 0L;
        var bytes = ReadAt(stream, start, room);
        while (bytes is [(byte)'I', (byte)'D', (byte)'3', _, _, var flags, var a, var b, var c, var d, ..])
        {
            var footer = (flags & 0x10) != 0 ? 10 : 0;
            start += 10 + footer + ((a << 21) | (b << 14) | (c << 7) | d);
            bytes = ReadAt(stream, start, room);
        }

        // Taggers may leave padding that their length does not count.
        var padding = Math.Max(0, bytes.IndexOfAnyExcept((byte)0));
        var frame = ReadAt(stream, start + padding, room);
        var isFrame = frame is [0xFF, >= 0xE0 and var kind, < 0xF0, _, ..] && (kind & 0x06) != 0 &&
            (kind & 0x18) != 0x08;
        return isFrame ? Read(start + padding, frame) : null;
    }

    private static Span<byte> ReadAt(Stream stream, long at, Span<byte> room)
    {
        stream.Position = Math.Min(at, stream.Length);
        return room[..stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false)];
    }

    /// <summary>For Layer III.</summary>
    private static int FrameBytes(ReadOnlySpan<byte> frame, bool isMpeg1)
    {
        ReadOnlySpan<int> kilobits = isMpeg1
            ? [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320]
            : [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
        ReadOnlySpan<int> fullRates = [44_100, 48_000, 32_000, 32_000];
        var halvings = ((frame[1] >> 3) & 3) switch
        {
            3 => 0,
            2 => 1,
            _ => 2,
        };
        var sampleRate = fullRates[(frame[2] >> 2) & 3] >> halvings;
        var padding = (frame[2] >> 1) & 1;
        return ((isMpeg1 ? 144_000 : 72_000) * kilobits[frame[2] >> 4] / sampleRate) + padding;
    }

    private static Mp3Header Read(long start, ReadOnlySpan<byte> frame)
    {
        var isMpeg1 = (frame[1] & 0x18) == 0x18;
        var isMono = frame[3] >> 6 == 3;
        var sideBytes = (isMpeg1, isMono) switch
        {
            (true, false) => 32,
            (false, true) => 9,
            _ => 17,
        };
        var note = frame[Math.Min(4 + sideBytes, frame.Length)..];
        if (note.Length < 144 || !(note.StartsWith("Xing"u8) || note.StartsWith("Info"u8)))
        {
            return new(start, 0, null);
        }

        start += FrameBytes(frame, isMpeg1);

        // Flags say which of a frame count, a byte count, a seek table and a quality come before the encoder's name.
        var flags = note[7];
        long? frames = (flags & 1) == 0
            ? null
            : (long)BinaryPrimitives.ReadUInt32BigEndian(note[8..]) * (isMpeg1 ? 1152 : 576);
        frames = frames > 0 ? frames : null;
        var encoder = note[(8 + (4 * int.PopCount(flags & 0b1011)) + ((flags & 4) == 0 ? 0 : 100))..];
        if (!encoder.StartsWith("LAME"u8) && !encoder.StartsWith("Lav"u8))
        {
            return new(start, 0, frames);
        }

        var delay = (encoder[21] << 4) | (encoder[22] >> 4);
        var padding = ((encoder[22] & 15) << 8) | encoder[23];
        return new(start, delay + DecoderDelay, frames - delay - Math.Max(padding, DecoderDelay));
    }
}
