using NLayer;

namespace Engine.Audio.Files;

/// <summary>MP3, through NLayer, without the silence that encoders add at both ends: so a loop has no gap.</summary>
internal sealed class Mp3Decoder : SoundDecoder
{
    private readonly Stream _stream;
    private readonly MpegFile _file;
    private readonly float[] _decoded;
    private int _samplesToSkip;
    private long? _samplesLeft;

    public Mp3Decoder(Stream stream, Mp3Header header)
    {
        _stream = stream;
        _file = new(new StreamTail(stream, header.Start));
        Format = SoundFormat.OfFile(_file.SampleRate, _file.Channels);
        if (Format.SampleRate == 8000)
        {
            // NLayer turns sharp sounds at this rate into loud noise.
            throw new InvalidDataException("MP3 at 8000 Hz is not supported. Convert it with: ffmpeg -i IN OUT.ogg");
        }

        NLayerRepair.Apply(_file);
        Frames = header.Frames ?? ((_file.Length / sizeof(float) / Format.Channels) - header.Delay);
        _decoded = new float[2304 * Format.Channels];
        _samplesToSkip = header.Delay * Format.Channels;
        _samplesLeft = header.Frames * Format.Channels;
    }

    public override int Read(Span<float> samples)
    {
        while (_samplesToSkip > 0)
        {
            var skipped = Decode(_samplesToSkip);
            _samplesToSkip = skipped == 0 ? 0 : _samplesToSkip - skipped;
        }

        var count = Decode((int)Math.Min(samples.Length, _samplesLeft ?? long.MaxValue));
        if (count == 0 && _samplesLeft > 0)
        {
            throw new InvalidDataException(
                $"it is truncated or damaged: its last {_samplesLeft / Format.Channels} frames are missing.");
        }

        _decoded.AsSpan(0, count).CopyTo(samples);
        _samplesLeft -= count;
        return count;
    }

    public override void Dispose()
    {
        _file.Dispose();
        _stream.Dispose();
        base.Dispose();
    }

    private int Decode(int most) => most == 0 ? 0 : _file.ReadSamples(_decoded, 0, Math.Min(most, _decoded.Length));

    /// <summary>
    /// Hides the tags, whose pictures may look like frames, and the encoder's note, which the library heeds only from
    /// LAME.
    /// </summary>
    private sealed class StreamTail : Stream
    {
        private readonly Stream _whole;
        private readonly long _start;

        public StreamTail(Stream whole, long start)
        {
            _whole = whole;
            _start = start;
            whole.Position = start;
        }

        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => _whole.Length - _start;

        public override long Position
        {
            get => _whole.Position - _start;
            set => _whole.Position = value + _start;
        }

        public override int Read(byte[] buffer, int offset, int count) => _whole.Read(buffer, offset, count);

        public override long Seek(long offset, SeekOrigin origin) =>
            _whole.Seek(origin == SeekOrigin.Begin ? offset + _start : offset, origin) - _start;

        public override void Flush()
        {
        }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
