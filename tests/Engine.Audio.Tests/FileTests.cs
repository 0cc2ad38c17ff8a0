using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Engine.Audio.Files;

namespace Engine.Audio.Tests;

/// <summary>Decoding, against ffmpeg. One run of it writes all the files, and another decodes them.</summary>
public sealed class FileTests(FileTests.Files files) : IClassFixture<FileTests.Files>
{
    // ffmpeg misjudges the length of an Ogg file whose sound is all on one page, hence the short pages.
    private static readonly Dictionary<string, string> _encodings = new()
    {
        ["u8.wav"] = "-c pcm_u8 -ar 8000 -ac 1",
        ["s16.wav"] = "-c pcm_s16le",
        ["s24.wav"] = "-c pcm_s24le -ac 6 -ar 96000",
        ["s32.wav"] = "-c pcm_s32le",
        ["f32.wav"] = "-c pcm_f32le",
        ["f64.wav"] = "-c pcm_f64le -rf64 always",
        ["alaw.wav"] = "-c pcm_alaw",
        ["mulaw.wav"] = "-c pcm_mulaw",
        ["ima.wav"] = "-c adpcm_ima_wav",
        ["ima-mono.wav"] = "-c adpcm_ima_wav -ac 1 -ar 22050",
        ["ms.wav"] = "-c adpcm_ms",
        ["ms-mono.wav"] = "-c adpcm_ms -ac 1 -ar 22050",
        ["ms-96k.wav"] = "-c adpcm_ms -ar 96000",
        ["stereo.ogg"] = "-c libvorbis -page_duration 100000",
        ["mono.ogg"] = "-c libvorbis -page_duration 100000 -ac 1 -ar 22050",
        ["surround.ogg"] = "-c libvorbis -page_duration 100000 -af pan=5.0|c0=c0|c1=c1|c2=0.5*c0|c3=0.1*c1|c4=0.3*c0",
        ["cbr.mp3"] = "-b:a 128k",
        ["vbr.mp3"] = "-q:a 4 -ar 48000 -ac 1 -metadata title=Zoë",
        ["sharp.mp3"] = "-q:a 0 -af aeval=val(ch)*lt(mod(t\\,0.15)\\,0.08):c=same",
        ["mpeg2.mp3"] = "-ar 22050",
        ["mpeg25.mp3"] = "-ar 11025 -ac 1",
        ["bare.mp3"] = "-write_xing 0 -id3v2_version 0",
    };

    public static TheoryData<string> Names => [.. _encodings.Keys];

    [Theory, MemberData(nameof(Names))]
    public void WhatFfmpegWritesDecodesAsItDoes(string name)
    {
        var expected = Floats(File.ReadAllBytes(files[name + ".raw"]));
        var sound = Sound.Load(files[name]);
        AssertSame(expected, sound.Samples, name.EndsWith(".wav", StringComparison.Ordinal) ? 1e-7f : 2e-4f);
        Assert.Equal(sound.Duration, Sound.Load(files[name], SoundOptions.Streamed).Duration);

        sound.Save(files[name + ".saved"]);
        var saved = Sound.Load(files[name + ".saved"]);
        Assert.Equal((sound.SampleRate, sound.Channels), (saved.SampleRate, saved.Channels));
        Assert.Equal(sound.Samples, saved.Samples);
    }

    [Theory, InlineData("stereo.ogg"), InlineData("cbr.mp3"), InlineData("mpeg2.mp3")]
    public void CompressedSoundsKeepTheirExactLength(string name) =>
        Assert.Equal(0.6, Sound.Load(files[name]).Duration, 1e-9);

    [Fact]
    public void TheCorpusDecodesAsFfmpegDoes()
    {
        var paths = Directory.GetFiles(TestData.Find("corpus/audio"), "*", SearchOption.AllDirectories);
        paths = Array.FindAll(paths, path => Path.GetExtension(path) is ".wav" or ".ogg");
        Assert.Equal(19, paths.Length);

        // ffmpeg takes these for floats of 24 bits, and gives silence.
        foreach (var path in paths.Where(path => path.Contains("24bit-4byte", StringComparison.Ordinal)))
        {
            Assert.Equal(
                [-96, 23_052, 8_388_607, -8_360_672],
                Sound.Load(path).Samples.ToArray().Select(sample => sample * (1 << 23)));
        }

        paths = Array.FindAll(paths, path => !path.Contains("24bit-4byte", StringComparison.Ordinal));
        Files.Decode(paths, (_, i) => files[$"corpus{i}"]);
        foreach (var (i, path) in paths.Index())
        {
            var expected = Floats(File.ReadAllBytes(files[$"corpus{i}"]));

            // This one is all on one page. Its own length, which libvorbis gives too, is 128 more than ffmpeg's.
            var samples = Sound.Load(path).Samples;
            AssertSame(
                expected,
                path.EndsWith("1test.ogg", StringComparison.Ordinal) ? samples[..^128] : samples,
                path.EndsWith(".wav", StringComparison.Ordinal) ? 1e-7f : 2e-4f);
        }
    }

    [Fact]
    public void AnMp3ThatLameSignedIsTrimmedOnce()
    {
        var bytes = File.ReadAllBytes(files["cbr.mp3"]);
        var note = bytes.AsSpan(bytes.AsSpan().IndexOf("Info"u8));
        "LAME3.100"u8.CopyTo(note[note.IndexOf("Lav"u8)..]);
        Assert.Equal(Sound.Load(files["cbr.mp3"]).Samples, Load(bytes).Samples);
    }

    [Fact]
    public void WhatTheLibrariesWouldTurnIntoNoiseIsRefused()
    {
        Tool.Run(
            "ffmpeg", "-v", "error", "-i", files["s16.wav"], "-ac", "6", files["six.ogg"], "-ar", "8000",
            files["low.mp3"]);
        Assert.Contains("5.1 Vorbis", Assert.Throws<SoundException>(() => Sound.Load(files["six.ogg"])).Message);
        Assert.Contains("8000 Hz", Assert.Throws<SoundException>(() => Sound.Load(files["low.mp3"])).Message);
    }

    [Fact]
    public void APipedWavAndAChainedOggLoadWhole()
    {
        var piped = Tool.Run("ffmpeg", "-v", "error", "-i", files["s16.wav"], "-f", "wav", "-");
        Assert.Equal(Sound.Load(files["s16.wav"]).Samples, Load(piped).Samples);
        var link = Tool.Run("ffmpeg", "-v", "error", "-i", files["s16.wav"], "-t", "0.25", "-f", "ogg", "-");
        Assert.Equal(0.85, Load([.. File.ReadAllBytes(files["stereo.ogg"]), .. link]).Duration, 0.001);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Some words.", "not WAV, Ogg Vorbis or MP3")]
    [InlineData("fLaC....", "FLAC is not supported")]
    [InlineData("OggS........................OpusHead", "Opus is not supported")]
    [InlineData("RIFF....WAVE", "truncated")]
    public void ABadFileIsNamedWithTheCause(string text, string cause) =>
        Assert.Matches(
            $"'sound.bin'.*{cause}",
            Assert.Throws<SoundException>(() => Load(System.Text.Encoding.ASCII.GetBytes(text))).Message);

    [Theory, InlineData("s16.wav"), InlineData("stereo.ogg"), InlineData("cbr.mp3")]
    public void ATruncatedFileIsRefusedAndSizeHasALimit(string name)
    {
        var bytes = File.ReadAllBytes(files[name]);
        Assert.Contains(
            "truncated", Assert.Throws<SoundException>(() => Load(bytes[..(bytes.Length * 3 / 4)])).Message);
        Assert.Contains(
            "MaxDecodedBytes",
            Assert.Throws<SoundException>(() => Load(bytes, new() { MaxDecodedBytes = 100_000 })).Message);
        Assert.True(Load(bytes, new() { MaxDecodedBytes = 100_000, StreamsAboveSeconds = 0.5 }).IsStreamed);
    }

    [Theory, Fuzzed, InlineData("u8.wav"), InlineData("ms-mono.wav"), InlineData("ima-mono.wav")]
    [InlineData("mono.ogg"), InlineData("mpeg25.mp3")]
    public void MutatedFilesLoadOrAreRefused(string name)
    {
        var original = File.ReadAllBytes(files[name]);
        var random = new Random(4);
        var refused = 0;
        for (var run = 0; run < Fuzzing.Runs(100); run++)
        {
            var bytes = original.ToArray();
            for (var edits = 1 + random.Next(3); edits > 0; edits--)
            {
                bytes[random.Next(run % 2 == 0 ? 100 : bytes.Length)] = (byte)random.Next(256);
            }

            MendOggChecksums(bytes, original);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Load(bytes, SoundOptions.Whole));
            Assert.True(error is null or SoundException, $"Run {run}: {error}");

            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(allocated < 32 << 20, $"Run {run} took {allocated} bytes.");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Fuzzing.Runs(99));
    }

    // After the signatures come the length of the encoder's name, and the first code book's dimensions and entries.
    [Theory]
    [InlineData("\u0003vorbis", 0, "FFFFFF23", "damaged")]
    [InlineData("\u0005vorbis", 4, "FFFF000900", "MiB of tables")]
    [InlineData("\u0005vorbis", 4, "0100FFFFFF", "MiB of tables")]
    public void AnOggHeaderThatAsksForMuchMemoryIsRefused(string signature, int offset, string patch, string cause)
    {
        var original = File.ReadAllBytes(files["mono.ogg"]);
        var bytes = original.ToArray();
        var start = bytes.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(signature)) + signature.Length;
        Convert.FromHexString(patch).CopyTo(bytes, start + offset);
        MendOggChecksums(bytes, original);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Assert.Throws<SoundException>(() => Load(bytes)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact, Fuzzed]
    public void NoByteOfAnOggHeaderCanAskForMuchMemory()
    {
        var original = File.ReadAllBytes(files["mono.ogg"]);
        var start = original.AsSpan().IndexOf("\u0003vorbis"u8);
        var length = original.AsSpan(start).IndexOf("OggS"u8);
        var random = new Random(2);
        for (var run = 0; run < Fuzzing.Runs(150); run++)
        {
            var bytes = original.ToArray();
            bytes[start + random.Next(length)] = (byte)random.Next(256);
            MendOggChecksums(bytes, original);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Load(bytes, SoundOptions.Streamed));
            Assert.True(error is null or SoundException, $"Run {run}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 48 << 20);
        }
    }

    [Fact]
    public void AnOggThatEndsSeveralPacketsEarlyIsCutThere()
    {
        var original = File.ReadAllBytes(files["stereo.ogg"]);
        var bytes = original.ToArray();
        var lastPage = bytes.AsSpan().LastIndexOf("OggS"u8);
        var end = 1 + BinaryPrimitives.ReadInt64LittleEndian(
            bytes.AsSpan(bytes.AsSpan(0, lastPage).LastIndexOf("OggS"u8) + 6));
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(lastPage + 6), end);
        MendOggChecksums(bytes, original);
        Assert.Equal(Load(original).Samples[..(2 * (int)end)], Load(bytes).Samples);
    }

    /// <summary>Otherwise no mutation would reach the decoder.</summary>
    private static void MendOggChecksums(Span<byte> bytes, ReadOnlySpan<byte> original)
    {
        for (var at = 0; original[at..].StartsWith("OggS"u8);)
        {
            var segments = original.Slice(at + 27, original[at + 26]).ToArray();
            var page = bytes.Slice(at, 27 + segments.Length + segments.Sum(length => length));
            page[22..26].Clear();
            BinaryPrimitives.WriteUInt32LittleEndian(page[22..], OggPages.Checksum(page));
            at += page.Length;
        }
    }

    private static float[] Floats(byte[] bytes) => MemoryMarshal.Cast<byte, float>(bytes).ToArray();

    private static void AssertSame(float[] expected, ReadOnlySpan<float> actual, float tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(expected.Zip(actual.ToArray(), (a, b) => MathF.Abs(a - b)).Max(), 0, tolerance);
    }

    private static Sound Load(byte[] bytes, SoundOptions options = null) =>
        Sound.Load(new OneFile(bytes), "sound.bin", options);

    public sealed class Files : IDisposable
    {
        private readonly TempFolder _folder = new();
        private bool _isWritten;

        public string this[string name]
        {
            get
            {
                if (!_isWritten)
                {
                    Write();
                    _isWritten = true;
                }

                return _folder[name];
            }
        }

        public static void Decode(string[] paths, Func<string, int, string> output) => Tool.Run("ffmpeg",
        [
            "-v", "error",
            .. paths.SelectMany(path => new[] { "-i", path }),
            .. paths.SelectMany((path, i) => new[] { "-map", $"{i}", "-f", "f32le", output(path, i) }),
        ]);

        public void Dispose() => _folder.Dispose();

        private void Write()
        {
            const string Sweeps =
                "aevalsrc=0.6*sin(2*PI*(200+900*t)*t)|0.4*sin(2*PI*330*t)*cos(40*t)+0.1*random(0):d=0.6:s=44100";
            var outputs = _encodings.SelectMany(encoding => encoding.Value.Split(' ').Append(_folder[encoding.Key]));
            Tool.Run("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", Sweeps, .. outputs]);
            Decode([.. _encodings.Keys.Select(name => _folder[name])], (path, _) => path + ".raw");
        }
    }

    private sealed class OneFile(byte[] bytes) : AssetSource
    {
        public override IEnumerable<string> Names => ["sound.bin"];

        protected override bool Contains(string name) => true;

        protected override byte[] Read(string name) => bytes;
    }
}
