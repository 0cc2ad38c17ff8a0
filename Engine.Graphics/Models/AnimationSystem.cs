using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Models;

/// <summary>
/// Advances a world's animators on all cores. One whose pose stands still is asleep, and costs nothing.
/// </summary>
internal sealed class AnimationSystem : IParallelJob, IDisposable
{
    private const int AnimatorsPerTask = 64;

    // An animator and the small lists that were allocated with it.
    private const int AnimatorBytes = 256;

    // Even an unseen pose is brought up to date now and then, since a clip can carry a character into view.
    private const int AdvancesPerUnseenPose = 64;

    private readonly World _world;
    private readonly ChangeReader<Animator> _changes;
    private readonly Dictionary<Entity, Animator> _byOwner = [];
    private readonly List<Animator> _awake = [];
    private float _seconds;
    private long _advances;
    private long _framesDrawn;
    private bool _wasDrawn;
    private bool _isTreeEdited;
    private bool _hasSleepers;

    private AnimationSystem(World world)
    {
        _world = world;
        _changes = world.TrackChanges<Animator>();
        HierarchySystem.Of(world).Rearranged += _ => _isTreeEdited = true;
    }

    public static AnimationSystem Of(World world) => world.Service(static world => new AnimationSystem(world));

    /// <summary>Threads of a parallel query may call it.</summary>
    public void Wake(Animator animator)
    {
        lock (_awake)
        {
            if (!animator.IsAwake)
            {
                animator.IsAwake = true;
                animator.IsActive = null;
                _awake.Add(animator);
            }
        }
    }

    public void Advance(float seconds)
    {
        FollowComponents();
        var framesDrawn = _world.TryGetPlugin<PoseSystem>(out var poses) ? poses.FramesDrawn : 0;
        _wasDrawn = framesDrawn != _framesDrawn;
        _framesDrawn = framesDrawn;
        _seconds = seconds;
        _advances++;
        Workers.Run(this, (_awake.Count + AnimatorsPerTask - 1) / AnimatorsPerTask);
        _isTreeEdited = false;
        if (_hasSleepers)
        {
            _hasSleepers = false;
            _awake.RemoveAll(static animator => !animator.IsAwake);
        }
    }

    public void Dispose() => _changes.Dispose();

    void IParallelJob.Execute(int index)
    {
        var animators = CollectionsMarshal.AsSpan(_awake)[(index * AnimatorsPerTask)..];
        for (var i = 0; i < Math.Min(AnimatorsPerTask, animators.Length); i++)
        {
            // Animators lie scattered, so waiting for memory would take most of the time.
            if (i + 6 < animators.Length)
            {
                Prefetch.Instance(animators[i + 6], AnimatorBytes);
                animators[i + 2].Anticipate();
            }

            // By task, so that the nodes which move in one frame lie together.
            var posesUnseen = (_advances + index) % AdvancesPerUnseenPose == 0;
            if (!Advance(animators[i], posesUnseen))
            {
                animators[i].IsAwake = false;
                _hasSleepers = true;
            }
        }
    }

    /// <summary>Returns whether it stays awake.</summary>
    private bool Advance(Animator animator, bool posesUnseen)
    {
        if (animator.Owner == Entity.None)
        {
            return false;
        }

        if (_isTreeEdited || animator.IsActive is null)
        {
            animator.IsActive = animator.Owner.IsActive;
        }

        if (_wasDrawn)
        {
            animator.NoteDrawn();
        }

        return animator.IsActive == false || animator.Advance(_seconds, posesUnseen);
    }

    private void FollowComponents()
    {
        foreach (var (entity, kind, animator) in _changes)
        {
            if (_byOwner.Remove(entity, out var previous) && previous.Owner == entity)
            {
                previous.Detach();
            }

            // A component can be set to null through a reference.
            if (kind != ChangeKind.Removed && animator is not null)
            {
                animator.AttachTo(entity, this);
                _byOwner.Add(entity, animator);
            }
        }
    }
}
