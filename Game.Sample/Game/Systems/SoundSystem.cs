using Game.Sample.Game.Sounds;

namespace Game.Sample.Game.Systems;

/// <summary>Plays the cues that other systems send, and fits the music to the stage.</summary>
internal sealed class SoundSystem : ISystem
{
    private const float MusicFade = 0.8f;

    private static readonly Falloff _falloff = new(near: 10, far: 90);

    private readonly Session _session;
    private readonly AudioMixer _audio;
    private readonly Effects _effects = new();
    private readonly EventReader<Cue> _cues;
    private readonly Entity _ears;
    private readonly Voice _drive;

    // Not the session's, which must give the same game whatever is heard.
    private readonly Random _random = new(1);
    private Stage _stage;
    private int _health;
    private int _wave;

    public SoundSystem(World world, Session session)
    {
        _session = session;
        _audio = world.Audio;
        _cues = world.ReadEvents<Cue>();

        // The ship turns and the screen does not, so the ears follow the ship without being its child.
        _ears = world.Create(new Name("Ears"), new NotSaved(), new AudioListener(), Transform.Identity);

        // Drums and bass keep time in silence until they are wanted.
        var drive = Music.Drive();
        _audio.PlayMusic(Music.Calm());
        _drive = _audio.Play(drive, new() { Loops = true, Volume = 0, Bus = _audio.Music });
    }

    public void Update(World world, GameTime time)
    {
        _ears.Set(Transform.At(_session.ShipPosition));
        PlayCues();
        if (_session.Stage != _stage)
        {
            _drive.FadeTo(_session.Stage == Stage.Playing ? 1 : 0, MusicFade);
        }

        if (_session.Stage == Stage.Over && _stage != Stage.Over)
        {
            _audio.Play(_effects.GameOver);
            _audio.Play(_effects.ByCue[CueKind.Bomb]);
        }
        else if (_session.Health < _health)
        {
            _audio.Play(_effects.Hurt);
        }

        if (_session.Wave != _wave && _session.Wave > 0)
        {
            _audio.Play(_effects.Wave);
        }

        _stage = _session.Stage;
        _health = _session.Health;
        _wave = _session.Wave;
    }

    private void PlayCues()
    {
        // A bomb bursts hundreds of drones in a frame, and one of each sound says as much.
        Span<bool> isPlayed = stackalloc bool[_effects.ByCue.Count];
        foreach (var (kind, position) in _cues)
        {
            if (!isPlayed[(int)kind])
            {
                isPlayed[(int)kind] = true;
                var pitch = kind == CueKind.Pickup ? 1 : 0.85f + (0.3f * _random.NextSingle());
                _audio.Play(_effects.ByCue[kind], new() { Position = position, Falloff = _falloff, Pitch = pitch });
            }
        }
    }
}
