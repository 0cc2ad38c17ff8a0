using Engine.Audio.Mixing;

namespace Engine.Audio.Files;

/// <summary>Tells a file's format from its contents, and loads it whole or as a stream.</summary>
internal static class SoundFile
{
    private const int ChunkFrames = 4096;

    public static SoundData Load(string name, Func<Stream> open, SoundOptions options)
    {
        using var stream = open();
        try
        {
            using var decoder = Open(stream, checksWholeFile: true);
            if (decoder.Frames <= 0)
            {
                throw new InvalidDataException("it holds no samples.");
            }

            return (double)decoder.Frames / decoder.Format.SampleRate > options.StreamsAboveSeconds
                ? SoundData.Streamed(name, decoder.Format, decoder.Frames, () => OpenOwned(open()))
                : SoundData.Whole(name, decoder.Format, ReadAll(decoder, options.MaxDecodedBytes));
        }
        catch (InvalidDataException error)
        {
            throw new SoundException(name, error.Message, error);
        }
        catch (EndOfStreamException error)
        {
            throw new SoundException(name, "it is truncated.", error);
        }
        catch (Exception error) when (error is not IOException)
        {
            // The libraries meet a damaged file with exceptions of almost any type, and may ask for any amount of
            // memory.
            var cause = error is OutOfMemoryException
                ? "it is damaged, or there is too little memory."
                : $"it is damaged. {error.Message}";
            throw new SoundException(name, cause, error);
        }
    }

    private static SoundDecoder OpenOwned(Stream stream)
    {
        try
        {
            return Open(stream, checksWholeFile: false);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The decoder disposes the stream.</summary>
    private static SoundDecoder Open(Stream stream, bool checksWholeFile)
    {
        Span<byte> room = stackalloc byte[64];
        ReadOnlySpan<byte> start = room[..stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        if ((start.StartsWith("RIFF"u8) || start.StartsWith("RF64"u8)) && start.IndexOf("WAVE"u8) == 8)
        {
            return new WavDecoder(stream);
        }

        if (start.StartsWith("OggS"u8) && OtherFormat(start) is null)
        {
            if (checksWholeFile)
            {
                OggPages.Check(stream);
            }

            return new VorbisDecoder(stream);
        }

        if (OtherFormat(start) is { } other)
        {
            throw new InvalidDataException($"{other} is not supported. Convert it with: ffmpeg -i IN OUT.ogg");
        }

        if (Mp3Header.Find(stream) is { } header)
        {
            return new Mp3Decoder(stream, header);
        }

        throw new InvalidDataException(start switch
        {
            [] => "the file is empty.",
            _ when start.StartsWith("version https://git-lfs"u8) =>
                "it is a Git LFS pointer, not the sound. Run 'git lfs pull'.",
            _ => "it is not WAV, Ogg Vorbis or MP3, or its start is damaged.",
        });
    }

    private static string? OtherFormat(ReadOnlySpan<byte> start) => start switch
    {
        _ when start.StartsWith("OggS"u8) && start.IndexOf("OpusHead"u8) >= 0 => "Opus",
        _ when start.StartsWith("fLaC"u8) || (start.StartsWith("OggS"u8) && start.IndexOf("\u007FFLAC"u8) >= 0) =>
            "FLAC",
        _ when start.StartsWith("FORM"u8) => "AIFF",
        _ when start.StartsWith("MThd"u8) => "MIDI",
        _ when start.IndexOf("ftyp"u8) == 4 => "MP4 or M4A",
        [0xFF, 0xF0 or 0xF1 or 0xF8 or 0xF9, ..] => "AAC",
        [0x1A, 0x45, 0xDF, 0xA3, ..] => "WebM or Matroska",
        _ => null,
    };

    private static float[] ReadAll(SoundDecoder decoder, long maxBytes)
    {
        var channels = decoder.Format.Channels;
        RequireWithin((double)decoder.Frames * channels, maxBytes);

        // Memory follows what is really there, since a small file can claim any length.
        var claimed = (int)(decoder.Frames * channels);
        var samples = new float[Math.Min(claimed, 1 << 22)];
        var chunk = new float[ChunkFrames * channels];
        var count = 0;
        for (var read = decoder.Read(chunk); read > 0; read = decoder.Read(chunk))
        {
            var needed = (long)count + read;
            RequireWithin(needed, maxBytes);
            if (needed > samples.Length)
            {
                var most = needed <= claimed ? claimed : maxBytes / sizeof(float);
                Array.Resize(ref samples, (int)Math.Min(most, 4 * needed));
            }

            chunk.AsSpan(0, read).CopyTo(samples.AsSpan(count));
            count += read;
        }

        Array.Resize(ref samples, count);
        if (count == 0 || !SoundData.AreFinite(samples))
        {
            throw new InvalidDataException(
                count == 0 ? "it holds no samples." : "it holds a sample that is not a finite number.");
        }

        return samples;
    }

    private static void RequireWithin(double samples, long maxBytes)
    {
        if (samples * sizeof(float) > maxBytes)
        {
            throw new InvalidDataException(
                $"it decodes to more than the limit of {maxBytes} bytes. Stream it, or raise " +
                "SoundOptions.MaxDecodedBytes.");
        }
    }
}
