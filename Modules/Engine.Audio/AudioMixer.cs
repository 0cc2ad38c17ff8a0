using Engine.Audio.Mixing;
using Engine.Audio.Output;
using Engine.Core.Ecs;
using Engine.Graphics.Assets;
using Engine.Graphics.Hosting;

namespace Engine.Audio;

/// <summary>A world's sound: its voices and buses, mixed for the sound card. Get it from <c>app.Audio</c>.</summary>
/// <example><code>app.Audio.Play("jump.wav");</code></example>
public sealed class AudioMixer : IPlugin, IDisposable
{
    private const string SystemName = "Audio";

    private readonly AudioOptions _options;
    private readonly float[] _block = new float[2 * VoicePool.BlockFrames];
    private Running? _running;
    private double _framesOwed;
    private bool _wasWorldPaused;
    private bool _isDisposed;

    /// <summary>A mixer with the default options, for <c>world.Use</c>.</summary>
    public AudioMixer()
        : this(new())
    {
    }

    /// <summary>A mixer for <c>world.Use</c>.</summary>
    public AudioMixer(AudioOptions options) => _options = options ?? throw new ArgumentNullException(nameof(options));

    /// <summary>
    /// Raised with each block of the finished mix, left and right in turn: in the frame if it <see cref="IsInStep"/>,
    /// and otherwise on the mixer's thread.
    /// </summary>
    public event Action<ReadOnlySpan<float>>? Mixed;

    /// <summary>The bus that all others feed.</summary>
    public AudioBus Master => Started.Master;

    /// <summary>The bus of <c>PlayMusic</c>.</summary>
    public AudioBus Music => Started.Music;

    /// <summary>The bus of voices and sources that name none.</summary>
    public AudioBus Effects => Started.Effects;

    /// <summary>The frames in a second of the mix.</summary>
    public int SampleRate => _options.SampleRate;

    /// <summary>The voices that are playing or paused.</summary>
    public int VoiceCount => Started.Pool.VoiceCount;

    /// <summary>
    /// Whether each frame mixes its own length of sound, so that the same run always gives the same mix.
    /// </summary>
    internal bool IsInStep { get; private set; }

    /// <summary>Whether the mix is going to a sound card.</summary>
    public bool HasDevice => _running?.Output?.HasDevice ?? false;

    /// <summary>What <c>PlayMusic</c> last started.</summary>
    public Voice MusicVoice { get; private set; }

    private Running Started
    {
        get
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            return _running ?? throw new InvalidOperationException(
                "This mixer has not started. Pass it to world.Use, or use app.Audio.");
        }
    }

    /// <summary>
    /// Plays a sound, from any thread. At the limit of voices the least audible is dropped, which may be this one.
    /// </summary>
    public Voice Play(Sound sound, PlayOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(sound);
        var pool = Started.Pool;
        var bus = RequireOwn(options.Bus ?? Effects);
        if (options.Loops && options.LoopStart >= sound.Duration)
        {
            throw new ArgumentException(
                $"{sound} cannot loop back to {options.LoopStart} seconds: it lasts {sound.Duration}.",
                nameof(options));
        }

        lock (pool.Lock)
        {
            return new(pool.Start(sound.Data, bus, options));
        }
    }

    /// <summary>Plays one of the world's assets, which is loaded the first time.</summary>
    /// <exception cref="SoundException">Its file is bad.</exception>
    /// <exception cref="FileNotFoundException">There is no such file.</exception>
    public Voice Play(string asset, PlayOptions options = default) =>
        Play(Started.World.Assets.Load<Sound>(asset), options);

    /// <summary>
    /// Loops a sound on the music bus, fading from what was there. Asking for the same music again changes nothing.
    /// </summary>
    public Voice PlayMusic(Sound sound, float fadeSeconds = 1)
    {
        ArgumentNullException.ThrowIfNull(sound);
        Require.Seconds(fadeSeconds, nameof(fadeSeconds));
        lock (Started.Pool.Lock)
        {
            if (MusicVoice.Slot is not { IsEnding: false } slot || slot.Sound != sound.Data)
            {
                var fadeIn = MusicVoice.IsPlaying ? fadeSeconds : 0;
                MusicVoice.Stop(fadeSeconds);
                MusicVoice = Play(sound, new() { Loops = true, Bus = Music, FadeIn = fadeIn });
            }

            return MusicVoice;
        }
    }

    /// <summary>Loops one of the world's assets, as the other overload does a sound.</summary>
    public Voice PlayMusic(string asset, float fadeSeconds = 1) =>
        PlayMusic(Started.World.Assets.Load<Sound>(asset), fadeSeconds);

    /// <summary>The bus of a name, which is added the first time.</summary>
    /// <param name="name">Any name. Those that it starts with are "Master", "Music" and "Effects".</param>
    /// <param name="parent">What a new bus feeds; the master if null.</param>
    public AudioBus GetBus(string name, AudioBus? parent = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var pool = Started.Pool;
        lock (pool.Lock)
        {
            foreach (var bus in pool.Buses)
            {
                if (bus.Name == name)
                {
                    return parent is null || bus.Parent == parent
                        ? bus
                        : throw new ArgumentException(
                            $"{bus} does not feed {parent}. Use another name.", nameof(parent));
                }
            }

            pool.Buses.Add(new(pool, name, RequireOwn(parent ?? Master)));
            return pool.Buses[^1];
        }
    }

    /// <summary>Stops all sound and lets the sound card go. The world does this when it is disposed.</summary>
    public void Dispose()
    {
        if (_isDisposed || _running is null)
        {
            return;
        }

        _running.Output?.Close(fadeOut: () => _running.Master.Stop());
        _isDisposed = true;
        _running.Pool.Dispose();
    }

    void IPlugin.Start(World world)
    {
        if (_running is not null || !world.TryGetResource<Schedule>(out var schedule))
        {
            throw new InvalidOperationException(_running is null
                ? "Sound needs a world that runs. Create its App or Schedule first."
                : "This mixer already belongs to a world. Give each world its own.");
        }

        var usesDevice = _options.UsesDevice ?? (world.TryGetResource<App>(out var app) && !app.Options.IsHeadless);
        IsInStep = _options.MixesInStep || !usesDevice;
        var pool = new VoicePool(SampleRate, _options.MaxVoices, IsInStep);
        var master = new AudioBus(pool, nameof(Master), null);
        var music = new AudioBus(pool, nameof(Music), master);
        var effects = new AudioBus(pool, nameof(Effects), master) { PausesWithWorld = true };
        pool.Buses.AddRange(master, music, effects);
        RegisterTypes(world);

        var output = usesDevice ? new DeviceOutput(SampleRate, _options.Latency) : null;
        _running = new(world, pool, new(world, this, pool), output, master, music, effects);
        schedule.Add(SystemName, _ => Update(), Phase.BeforeDraw, order: int.MaxValue, when: () => !_isDisposed);
        if (!IsInStep)
        {
            output!.Run(() => MixBlock(VoicePool.BlockFrames));
        }
    }

    private void RegisterTypes(World world)
    {
        world.Assets.Register(new AssetType<Sound>(request => Sound.Load(request.Source, request.Name, _options.Sounds))
        {
            Reload = (current, edited) => current.Data = edited.Data,
        });
        world.SavedTypes
            .Add<AudioSource, AudioSource>(source => source, source => source.Checked())
            .Add<AudioListener>()
            .Add<Falloff, Falloff>(falloff => falloff, falloff => falloff.Checked())
            .Add<AudioBus, string>(bus => bus.Name, name => GetBus(name));
    }

    private AudioBus RequireOwn(AudioBus bus) =>
        bus.Pool == Started.Pool
            ? bus
            : throw new ArgumentException($"{bus} belongs to another world's mixer. Use one of this mixer's.");

    private void Update()
    {
        var (world, pool, sources, output, _, _, _) = Started;
        var listener = sources.FindListener();
        lock (pool.Lock)
        {
            pool.Listener = listener;
        }

        sources.Update();
        lock (pool.Lock)
        {
            FollowWorld(pool, world.Time.IsPaused);
        }

        if (!IsInStep)
        {
            return;
        }

        _framesOwed += (double)world.Time.UnscaledDelta * SampleRate;
        while (_framesOwed > 0.5)
        {
            var frames = (int)Math.Min(Math.Round(_framesOwed), VoicePool.BlockFrames);
            _framesOwed -= frames;
            var block = MixBlock(frames);
            output?.Offer(block);
        }
    }

    private void FollowWorld(VoicePool pool, bool isPaused)
    {
        foreach (var slot in pool.Active)
        {
            // What starts during the pause, such as a menu's click, is meant to be heard.
            if (isPaused != _wasWorldPaused)
            {
                slot.IsHeldByWorld = isPaused && slot.Bus.PausesWithWorld && slot.HasBegun;
            }

            if (slot.Position is not null)
            {
                slot.Place();
            }
        }

        _wasWorldPaused = isPaused;
    }

    private ReadOnlySpan<float> MixBlock(int frames)
    {
        var block = _block.AsSpan(0, 2 * frames);
        _running!.Pool.Mix(block);
        Mixed?.Invoke(block);
        return block;
    }

    private sealed record Running(
        World World,
        VoicePool Pool,
        SourcePlayer Sources,
        DeviceOutput? Output,
        AudioBus Master,
        AudioBus Music,
        AudioBus Effects);
}
