using Engine.Core.Ecs;
using Engine.Graphics.Materials;

namespace Engine.Graphics.Models;

/// <summary>
/// The component on a spawned model's root that plays its animations. An app advances it at the end of each
/// update phase. It writes only the properties that its clips animate.
/// </summary>
public sealed class Animator
{
    private readonly List<(AnimationClip Clip, bool Loops)> _playing = new(1);

    // What earlier clips moved goes back to rest, unless the new ones move it too.
    private readonly List<AnimationClip> _leaving = new(1);

    // By slot: the pose when the last clip was started.
    private float[] _fadeFrom = [];
    private readonly World _world;
    private Rig _rig;
    private AnimationSystem? _system;
    private double _time;

    // When the last clip ends: infinite if one loops, and null with no clip.
    private float? _end;
    private float _fadeLength;
    private float _fadeLeft;

    // Whether the entities may hold another pose than that of the present time.
    private bool _isStale;

    // Only deformed meshes report being drawn.
    private bool _hasDeformers;
    private bool _wasShown;
    private bool _isUnseen;

    internal Animator(World world, Model model, Entity[] nodes)
    {
        _world = world;
        Model = model;
        Bind(nodes);
    }

    /// <summary>The model that it animates.</summary>
    public Model Model { get; }

    /// <summary>The clip that was last given to <c>Play</c>; null before that and after <see cref="Stop"/>.</summary>
    public AnimationClip? Clip => _playing.Count > 0 ? _playing[0].Clip : null;

    /// <summary>Seconds since the clip started. Set it to jump.</summary>
    public float Time
    {
        get => (float)_time;
        set
        {
            _time = Require.That(value, float.IsFinite(value), "be finite");
            Invalidate();
        }
    }

    /// <summary>How fast time passes: 1 unless set, 0 to pause, and negative to play backwards.</summary>
    public float Speed
    {
        get;
        set
        {
            field = Require.That(value, float.IsFinite(value), "be finite");
            Wake();
        }
    } = 1;

    /// <summary>
    /// Whether to skip writing the pose while no camera or shadow draws the model's skins or morphs, which makes a
    /// large crowd cheap. Time still passes. The pose of an unseen model is up to 64 frames old, and so is the first
    /// frame in which it comes into view: call <see cref="UpdatePose"/> before reading its joints.
    /// </summary>
    public bool SkipsUnseen { get; set; }

    /// <summary>Whether some clip loops or has not reached its end. One that has holds its last pose.</summary>
    public bool IsPlaying => _end switch
    {
        null => false,
        float.PositiveInfinity => true,
        _ => Speed < 0 ? _time > 0 : _time < _end,
    };

    /// <summary>The entity that has it, as of the last advance.</summary>
    internal Entity Owner { get; private set; }

    /// <summary>Its system's note of whether that entity is active; null until it has looked.</summary>
    internal bool? IsActive { get; set; }

    /// <summary>Whether it is on its system's list of those to advance.</summary>
    internal bool IsAwake { get; set; }

    internal Entity[] Nodes => _rig.Nodes;

    internal IReadOnlyList<(AnimationClip Clip, bool Loops)> Playing => _playing;

    private bool IsMoving => Speed != 0 && IsPlaying;

    /// <inheritdoc cref="Play(AnimationClip, bool, float)"/>
    /// <exception cref="KeyNotFoundException">The model has no animation of this name.</exception>
    public Animator Play(string clip, bool loop = true, float fade = 0) => Play(Model.FindAnimation(clip), loop, fade);

    /// <summary>Starts a clip from its beginning, in place of all that were playing.</summary>
    /// <param name="clip">One of the model's animations.</param>
    /// <param name="loop">Whether it repeats.</param>
    /// <param name="fade">The seconds over which the present pose blends into it.</param>
    /// <returns>This animator.</returns>
    public Animator Play(AnimationClip clip, bool loop = true, float fade = 0)
    {
        Model.RequireOwn(clip);
        Stop(fade);
        return PlayAlso(clip, loop);
    }

    /// <summary>Adds a clip to those that play, on the same clock. Where clips overlap, the last one wins.</summary>
    /// <returns>This animator.</returns>
    public Animator PlayAlso(AnimationClip clip, bool loop = true)
    {
        Model.RequireOwn(clip);
        _rig.Remember(clip, _fadeFrom);
        _playing.Add((clip, loop));
        ClipsChanged();
        return this;
    }

    /// <summary>Ends all clips, and returns what they moved to rest over <paramref name="fade"/> seconds.</summary>
    public void Stop(float fade = 0)
    {
        _fadeLength = Require.Amount(fade, nameof(fade));
        _fadeLeft = fade;
        foreach (var (clip, _) in _playing)
        {
            if (!_leaving.Contains(clip))
            {
                _leaving.Add(clip);
            }
        }

        foreach (var clip in _leaving)
        {
            _rig.Remember(clip, _fadeFrom);
        }

        _playing.Clear();
        _time = 0;
        ClipsChanged();
    }

    /// <summary>Writes the pose of the present <see cref="Time"/> to the entities now, unless they have it.</summary>
    public void UpdatePose()
    {
        // A disposed world has no entities, and nothing to write to.
        if (_isStale && _world.EntityCount > 0)
        {
            Pose();
        }
    }

    /// <summary>Follows an edit of its model. The clips that are still there play on.</summary>
    internal void Rebind(Entity[] nodes)
    {
        Bind(nodes);
        _fadeLeft = 0;
        _playing.RemoveAll(playing => !Model.Animations.Contains(playing.Clip));
        _leaving.RemoveAll(clip => !Model.Animations.Contains(clip));
        ClipsChanged();
    }

    internal void AttachTo(Entity owner, AnimationSystem system)
    {
        if (owner.World != _world)
        {
            throw new InvalidOperationException(
                $"The Animator of {owner} belongs to a copy of {Model} in another world. Spawn one in this world.");
        }

        Owner = owner;
        IsActive = null;
        _system = system;
        Wake();
    }

    internal void Detach()
    {
        Owner = Entity.None;
        _system = null;
    }

    /// <inheritdoc cref="Rig.Anticipate"/>
    internal void Anticipate()
    {
        if (!(SkipsUnseen && _isUnseen))
        {
            _rig.Anticipate();
        }
    }

    /// <summary>A view is drawing one of its meshes.</summary>
    internal void NoteShown() => _wasShown = true;

    /// <summary>The world has been drawn since the last advance.</summary>
    internal void NoteDrawn()
    {
        _isUnseen = _hasDeformers && !_wasShown;
        _wasShown = false;
    }

    /// <summary>Returns whether it will need advancing again.</summary>
    internal bool Advance(float seconds, bool posesUnseen)
    {
        if (seconds > 0 && IsMoving)
        {
            _time += seconds * Speed;
            _isStale = true;
        }

        if (seconds > 0 && _fadeLeft > 0)
        {
            _fadeLeft = MathF.Max(0, _fadeLeft - seconds);
            _isStale = true;
        }

        // A pose that will hold is always written, since nothing comes back for it.
        var goesOn = IsMoving || _fadeLeft > 0;
        var isSkipped = SkipsUnseen && _isUnseen && goesOn && !posesUnseen;
        if (_isStale && !isSkipped)
        {
            Pose();
        }

        return goesOn;
    }

    private static int CountSlots(Model model) =>
        model.Animations.SelectMany(clip => clip.Tracks).Select(track => track.Slot + track.Width).Append(0).Max();

    private void Bind(Entity[] nodes)
    {
        _rig = new(Model, nodes);
        _fadeFrom = new float[CountSlots(Model)];
        _hasDeformers = false;
        foreach (var node in nodes)
        {
            if (node.IsAlive && node.TryGet<Deformer>(out var deformer))
            {
                deformer.Animator = this;
                _hasDeformers = true;
            }
        }
    }

    private void ClipsChanged()
    {
        _end = null;
        foreach (var (clip, loops) in _playing)
        {
            _end = MathF.Max(_end ?? 0, loops ? float.PositiveInfinity : clip.Duration);
        }

        Invalidate();
    }

    private void Invalidate()
    {
        _isStale = true;
        Wake();
    }

    private void Wake()
    {
        if (!IsAwake)
        {
            _system?.Wake(this);
        }
    }

    private void Pose()
    {
        _isStale = false;
        foreach (var clip in _leaving)
        {
            _rig.Rest(clip);
            Fade(clip);
        }

        foreach (var (clip, loops) in _playing)
        {
            var laps = loops && clip.Duration > 0 ? Math.Floor(_time / clip.Duration) : 0;
            _rig.Pose(_world, clip, (float)(_time - (laps * clip.Duration)));
            Fade(clip);
        }

        if (_fadeLeft == 0)
        {
            _leaving.Clear();
        }
    }

    private void Fade(AnimationClip clip)
    {
        if (_fadeLeft > 0)
        {
            _rig.MixWith(clip, _fadeFrom, _fadeLeft / _fadeLength);
        }
    }
}
