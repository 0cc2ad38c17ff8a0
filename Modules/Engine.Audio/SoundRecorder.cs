using Engine.Audio.Files;

namespace Engine.Audio;

/// <summary>Writes all that a mixer mixes to a stereo WAV file of 16 bits, until it is disposed.</summary>
/// <example><code>using var recorder = new SoundRecorder(app.Audio, "game.wav");</code></example>
public sealed class SoundRecorder : IDisposable
{
    private readonly Lock _lock = new();
    private readonly AudioMixer _mixer;
    private readonly string _path;
    private readonly FileStream _file;
    private readonly WavWriter _writer;
    private IOException? _failure;
    private bool _isDisposed;

    /// <summary>Creates the file, or replaces it.</summary>
    /// <exception cref="IOException">It cannot be written.</exception>
    public SoundRecorder(AudioMixer mixer, string path)
    {
        ArgumentNullException.ThrowIfNull(mixer);
        _mixer = mixer;
        _path = path;
        _file = new(path, FileMode.Create, FileAccess.Write, FileShare.Read, 1 << 16);
        _writer = new(_file, new(mixer.SampleRate, 2), isFloat: false);
        mixer.Mixed += Write;
    }

    /// <summary>Completes the file.</summary>
    /// <exception cref="IOException">Some of the mix could not be written, as when the disk is full.</exception>
    public void Dispose()
    {
        _mixer.Mixed -= Write;
        lock (_lock)
        {
            if (_isDisposed)
            {
                return;
            }

            _isDisposed = true;
            try
            {
                using (_file)
                {
                    _writer.Finish();
                }
            }
            catch (IOException error)
            {
                _failure ??= error;
            }
        }

        if (_failure is not null)
        {
            throw new IOException($"Cannot write '{_path}': {_failure.Message}", _failure);
        }
    }

    private void Write(ReadOnlySpan<float> samples)
    {
        lock (_lock)
        {
            try
            {
                if (!_isDisposed && _failure is null)
                {
                    _writer.Write(samples);
                }
            }
            catch (IOException error)
            {
                // This may be the mixer's thread, which has no one to tell.
                _failure = error;
            }
        }
    }
}
