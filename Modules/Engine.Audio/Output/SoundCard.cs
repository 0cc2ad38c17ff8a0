using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using SDL;
using static SDL.SDL3;

namespace Engine.Audio.Output;

/// <summary>
/// The system's default output, through SDL. SDL converts the mix to the device's format, and moves it to another
/// device when the default changes or is unplugged.
/// </summary>
internal sealed unsafe class SoundCard : IDisposable
{
    private const int FrameBytes = 2 * sizeof(float);

    // When the device has another rate, SDL's resampler keeps the last few frames until more come.
    private const int MostFramesHeldBack = 16;

    private readonly int _sampleRate;
    private readonly bool _hasDriver;
    private SDL_AudioStream* _stream;
    private ulong _devicesTried;

    public SoundCard(int sampleRate)
    {
        _sampleRate = sampleRate;
        QuietenAlsa();

        // As in the rest of the engine, Ctrl+C stays the runtime's.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHintWithPriority(SDL_HINT_AUDIO_DEVICE_SAMPLE_FRAMES, "512", SDL_HintPriority.SDL_HINT_DEFAULT);
        _hasDriver = SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_AUDIO);
        if (!TryOpen())
        {
            var cause = _hasDriver && _devicesTried == 0 ? "the system lists no output" : SDL_GetError();
            Log.Write(LogLevel.Warning, $"There is no sound card, so the game is silent: {cause}.");
        }
    }

    public bool IsOpen => _stream is not null;

    /// <summary>The frames that the device has yet to take.</summary>
    public int QueuedFrames => Math.Max(0, SDL_GetAudioStreamQueued(_stream)) / FrameBytes;

    /// <summary>Whether the device has taken all that it can.</summary>
    public bool HasRunDry => QueuedFrames <= MostFramesHeldBack;

    /// <summary>The frames of the mix that the present device takes at once.</summary>
    public int PeriodFrames
    {
        get
        {
            SDL_AudioSpec format;
            int frames;
            var isKnown = SDL_GetAudioDeviceFormat(SDL_GetAudioStreamDevice(_stream), &format, &frames);
            return isKnown && format.freq > 0 ? (int)((long)frames * _sampleRate / format.freq) : 0;
        }
    }

    /// <summary>Opens the default device, unless that has failed with just these devices plugged in.</summary>
    public bool TryOpen()
    {
        if (!_hasDriver)
        {
            return false;
        }

        var devices = ListDevices();
        if (devices != 0 && devices != _devicesTried)
        {
            _devicesTried = devices;
            var format =
                new SDL_AudioSpec { format = SDL_AudioFormat.SDL_AUDIO_F32LE, channels = 2, freq = _sampleRate };
            _stream = SDL_OpenAudioDeviceStream(SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK, &format, null, 0);
        }

        return IsOpen && SDL_ResumeAudioStreamDevice(_stream);
    }

    public void Queue(ReadOnlySpan<float> samples)
    {
        fixed (float* first = samples)
        {
            SDL_PutAudioStreamData(_stream, (nint)first, samples.Length * sizeof(float));
        }
    }

    public void Dispose()
    {
        SDL_DestroyAudioStream(_stream);
        _stream = null;
        if (_hasDriver)
        {
            SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_AUDIO);
        }
    }

    /// <summary>
    /// A number that changes when a device comes or goes, and is 0 with none. SDL never gives an id twice.
    /// </summary>
    private static ulong ListDevices()
    {
        int count;
        var devices = SDL_GetAudioPlaybackDevices(&count);
        var sum = 0UL;
        for (var i = 0; devices is not null && i < count; i++)
        {
            sum += (ulong)devices[i];
        }

        SDL_free(devices);
        return sum;
    }

    /// <summary>Without a card, ALSA would print a page of its own errors beside our one warning.</summary>
    private static void QuietenAlsa()
    {
        if (OperatingSystem.IsLinux() &&
            NativeLibrary.TryLoad("libasound.so.2", out var alsa) &&
            NativeLibrary.TryGetExport(alsa, "snd_lib_error_set_handler", out var setHandler))
        {
            _ = ((delegate* unmanaged[Cdecl]<delegate* unmanaged[Cdecl]<void>, int>)setHandler)(&IgnoreAlsaError);
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void IgnoreAlsaError()
    {
    }
}
