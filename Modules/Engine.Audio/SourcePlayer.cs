using System.Runtime.InteropServices;
using Engine.Audio.Mixing;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Rendering;

namespace Engine.Audio;

/// <summary>Keeps a voice in step with each <see cref="AudioSource"/>, and finds the listener.</summary>
internal sealed class SourcePlayer(World world, AudioMixer mixer, VoicePool pool)
{
    // A loop that was dropped comes back when it is this much louder than another, so that two cannot take turns.
    private const float ComebackMargin = 1.25f;

    private readonly QueryDescription _sources = new QueryDescription().WithAll<AudioSource>();
    private readonly QueryDescription _listeners = new QueryDescription().WithAll<AudioListener>();
    private readonly QueryDescription _cameras = new QueryDescription().WithAll<Camera>();
    private readonly Dictionary<Entity, Playing> _playing = [];
    private readonly List<Entity> _finished = [];
    private long _frame;

    // What a loop must pass to take a voice, worked out once until the voices change.
    private float? _audibilityToPass;

    public Listener FindListener()
    {
        foreach (var chunk in world.Chunks(_listeners))
        {
            for (var i = 0; i < chunk.Count; i++)
            {
                if (chunk.EntityAt(i) is { IsActive: true } entity)
                {
                    return Listener.From(entity.WorldMatrix, chunk.Read<AudioListener>()[i].IgnoresDepth);
                }
            }
        }

        var camera = FindFirstCamera();
        return camera == Entity.None ? Listener.AtOrigin : Listener.From(camera.WorldMatrix, ignoresDepth: false);
    }

    public void Update()
    {
        _frame++;
        _audibilityToPass = null;
        _finished.Clear();
        foreach (var chunk in world.Chunks(_sources))
        {
            var sources = chunk.Read<AudioSource>();
            for (var i = 0; i < sources.Length; i++)
            {
                if (sources[i] is { IsPlaying: true, Sound: not null })
                {
                    Update(chunk.EntityAt(i), sources[i]);
                }
            }
        }

        foreach (var entity in _finished)
        {
            entity.Get<AudioSource>().IsPlaying = false;
            _playing.Remove(entity);
        }

        foreach (var (entity, playing) in _playing)
        {
            if (playing.LastFrame != _frame)
            {
                playing.Voice.Stop(playing.Source.Fade);
                _playing.Remove(entity);
            }
        }
    }

    private static bool StartsAgain(in AudioSource before, in AudioSource now) =>
        before.Sound != now.Sound || before.Restarts != now.Restarts || before.Loops != now.Loops ||
        before.Bus != now.Bus || before.IsPlaced != now.IsPlaced;

    private Entity FindFirstCamera()
    {
        var first = Entity.None;
        var firstOrder = long.MaxValue;
        foreach (var chunk in world.Chunks(_cameras))
        {
            var cameras = chunk.Read<Camera>();
            for (var i = 0; i < cameras.Length; i++)
            {
                if (cameras[i].Target is null && cameras[i].Order < firstOrder && chunk.EntityAt(i).IsActive)
                {
                    first = chunk.EntityAt(i);
                    firstOrder = cameras[i].Order;
                }
            }
        }

        return first;
    }

    private void Update(Entity entity, in AudioSource source)
    {
        ref var playing = ref CollectionsMarshal.GetValueRefOrAddDefault(_playing, entity, out _);
        if (StartsAgain(playing.Source, source))
        {
            playing.Voice.Stop(playing.Source.Fade);
            playing = default;
        }

        playing.Source = source;
        playing.LastFrame = _frame;
        var isActive = entity.IsActive;
        Vector3? position = source.IsPlaced ? entity.WorldPosition : null;
        lock (pool.Lock)
        {
            if (playing.Voice.Slot is { } slot)
            {
                Follow(slot, source, position, isActive);
            }
            else if (playing.HasStarted && (!source.Loops || playing.Stream is { HasEnded: true }))
            {
                _finished.Add(entity);
            }
            else if (isActive && float.IsFinite(Vector3.Sum(position ?? Vector3.Zero)))
            {
                Start(ref playing, position);
            }
        }
    }

    private static void Follow(VoiceSlot slot, in AudioSource source, Vector3? position, bool isActive)
    {
        slot.Position = position;
        slot.Falloff = source.Falloff;
        slot.Pitch = source.Pitch;
        slot.IsPaused = !isActive;
        if (slot.Volume != source.Volume)
        {
            slot.FadeTo(source.Volume, 0);
        }
    }

    private void Start(ref Playing playing, Vector3? position)
    {
        var source = playing.Source;
        var options = new PlayOptions
        {
            Volume = source.Volume,
            Pitch = source.Pitch,
            Loops = source.Loops,
            Bus = source.Bus,
            FadeIn = source.Fade,
            Position = position,
            Falloff = source.Falloff,
        };
        playing.HasStarted = true;
        if (source.Loops)
        {
            _audibilityToPass ??= (ComebackMargin * pool.FindWeakest()?.Audibility) ?? -1;
            if (pool.AudibilityOf(source.Sound!.Data, source.Bus ?? mixer.Effects, options) <= _audibilityToPass)
            {
                return;
            }
        }

        playing.Voice = mixer.Play(source.Sound!, options);
        playing.Stream = playing.Voice.Slot?.Stream;
        _audibilityToPass = null;
    }

    private struct Playing
    {
        public AudioSource Source;
        public Voice Voice;

        /// <summary>
        /// A looping stream ends only if it fails, or its generator stops. It must then not start again.
        /// </summary>
        public SampleStream? Stream;
        public long LastFrame;
        public bool HasStarted;
    }
}
