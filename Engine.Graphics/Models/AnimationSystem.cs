using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Models;

/// <summary>
/// Advances a world's animators on all cores. One whose pose stands still is asleep, and costs nothing.
/// </summary>
internal sealed class AnimationSystem(World world) : IParallelJob, IDisposable
{
    private const int AnimatorsPerTask = 64;

    private readonly ChangeReader<Animator> _changes = world.TrackChanges<Animator>();
    private readonly List<Animator> _awake = [];
    private float _seconds;

    public static AnimationSystem Of(World world) => world.Service(static world => new AnimationSystem(world));

    /// <summary>Threads of a parallel query may call it.</summary>
    public void Wake(Animator animator)
    {
        lock (_awake)
        {
            if (!animator.IsAwake)
            {
                animator.IsAwake = true;
                _awake.Add(animator);
            }
        }
    }

    public void Advance(float seconds)
    {
        foreach (var (entity, kind, animator) in _changes)
        {
            // A component can be set to null through a reference.
            if (kind != ChangeKind.Removed)
            {
                animator?.AttachTo(entity, this);
            }
        }

        _seconds = seconds;
        Workers.Run(this, (_awake.Count + AnimatorsPerTask - 1) / AnimatorsPerTask);
        _awake.RemoveAll(static animator => !animator.IsAwake);
    }

    public void Dispose() => _changes.Dispose();

    void IParallelJob.Execute(int index)
    {
        var animators = CollectionsMarshal.AsSpan(_awake)[(index * AnimatorsPerTask)..];
        foreach (var animator in animators[..Math.Min(AnimatorsPerTask, animators.Length)])
        {
            if (!animator.IsAttached)
            {
                animator.IsAwake = false;
            }
            else if (animator.Owner.IsActive)
            {
                animator.IsAwake = animator.Advance(_seconds);
            }
        }
    }
}
