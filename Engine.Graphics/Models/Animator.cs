using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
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
    private float[] _fadeFrom;
    private Entity[] _nodes;
    private double _time;
    private float _fadeLength;
    private float _fadeLeft;
    private bool _isStale;

    internal Animator(Model model, Entity[] nodes)
    {
        (Model, _nodes) = (model, nodes);
        _fadeFrom = new float[CountSlots(model)];
    }

    /// <summary>The model that it animates.</summary>
    public Model Model { get; }

    /// <summary>The clip that was last given to <c>Play</c>; null before that and after <see cref="Stop"/>.</summary>
    public AnimationClip? Clip => _playing.Count > 0 ? _playing[0].Clip : null;

    /// <summary>Seconds since the clip started. Set it to jump.</summary>
    public float Time
    {
        get => (float)_time;
        set => (_time, _isStale) = (Require.That(value, float.IsFinite(value), "be finite"), true);
    }

    /// <summary>How fast time passes: 1 unless set, 0 to pause, and negative to play backwards.</summary>
    public float Speed { get; set => field = Require.That(value, float.IsFinite(value), "be finite"); } = 1;

    /// <summary>Whether some clip loops or has not reached its end. One that has holds its last pose.</summary>
    public bool IsPlaying
    {
        get
        {
            foreach (var (clip, loops) in _playing)
            {
                if (loops || (Speed < 0 ? _time > 0 : _time < clip.Duration))
                {
                    return true;
                }
            }

            return false;
        }
    }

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
        Remember(clip);
        _playing.Add((clip, loop));
        _isStale = true;
        return this;
    }

    /// <summary>Ends all clips, and returns what they moved to rest over <paramref name="fade"/> seconds.</summary>
    public void Stop(float fade = 0)
    {
        _fadeLength = _fadeLeft = Require.Amount(fade, nameof(fade));
        foreach (var (clip, _) in _playing)
        {
            if (!_leaving.Contains(clip))
            {
                _leaving.Add(clip);
            }
        }

        foreach (var clip in _leaving)
        {
            Remember(clip);
        }

        _playing.Clear();
        (_time, _isStale) = (0, true);
    }

    /// <summary>Follows an edit of its model. The clips that are still there play on.</summary>
    internal void Rebind(Entity[] nodes)
    {
        _nodes = nodes;
        _fadeFrom = new float[CountSlots(Model)];
        _fadeLeft = 0;
        _playing.RemoveAll(playing => !Model.Animations.Contains(playing.Clip));
        _leaving.RemoveAll(clip => !Model.Animations.Contains(clip));
        _isStale = true;
    }

    internal void Advance(float seconds)
    {
        var isMoving = Speed != 0 && IsPlaying;
        if (!_isStale && !isMoving && _fadeLeft == 0)
        {
            return;
        }

        (_time, _fadeLeft, _isStale) = (_time + (isMoving ? seconds * Speed : 0), MathF.Max(0, _fadeLeft - seconds), false);
        foreach (var clip in _leaving)
        {
            Pose(clip, null);
        }

        foreach (var (clip, loops) in _playing)
        {
            Pose(clip, (float)(loops && clip.Duration > 0 ? _time - (Math.Floor(_time / clip.Duration) * clip.Duration) : _time));
        }

        if (_fadeLeft == 0)
        {
            _leaving.Clear();
        }
    }

    private static int CountSlots(Model model) =>
        model.Animations.SelectMany(clip => clip.Tracks).Select(track => track.Slot + track.Width).Append(0).Max();

    /// <summary>With no time, the rest pose.</summary>
    private void Pose(AnimationClip clip, float? time)
    {
        foreach (var track in clip.Tracks)
        {
            var property = PropertyOf(track);
            if (property.IsEmpty)
            {
                continue;
            }

            if (time is { } at)
            {
                track.Sample(at, property);
            }
            else
            {
                var rest = Model.Nodes[track.Node].Transform;
                (track.Target == TrackTarget.Weights ? Model.Nodes[track.Node].Weights : track.Within(ref rest)).CopyTo(property);
            }

            if (_fadeLeft > 0)
            {
                track.Mix(property, _fadeFrom.AsSpan(track.Slot), _fadeLeft / _fadeLength, property);
            }
        }
    }

    private void Remember(AnimationClip clip)
    {
        foreach (var track in clip.Tracks)
        {
            PropertyOf(track).CopyTo(_fadeFrom.AsSpan(track.Slot));
        }
    }

    /// <summary>Empty if the game has destroyed the node.</summary>
    private Span<float> PropertyOf(Track track) => _nodes[track.Node] is not { IsAlive: true } node ? [] :
        track.Target == TrackTarget.Weights ? node.Read<MorphWeights>().Values : track.Within(ref node.Get<Transform>());
}
