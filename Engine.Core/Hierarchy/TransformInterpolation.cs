using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// Swaps each <see cref="InterpolatedTransform"/> between its true value and the blend that is shown.
/// </summary>
internal sealed class TransformInterpolation : IPlugin
{
    private readonly QueryDescription _smoothed = new QueryDescription().WithAll<InterpolatedTransform, Transform>();

    public void Start(World world)
    {
        world.Time.FixedStepStarting += () => RestoreAll(world);
        world.Time.FixedStepsEnded += fraction => BlendAll(world, fraction);
    }

    internal static void TakeInEdits(ref InterpolatedTransform state, in Transform transform)
    {
        if (transform.Position != state.Shown.Position)
        {
            state.Previous.Position = transform.Position;
            state.Latest.Position = transform.Position;
        }

        if (transform.Rotation != state.Shown.Rotation)
        {
            state.Previous.Rotation = transform.Rotation;
            state.Latest.Rotation = transform.Rotation;
        }

        if (transform.Scale != state.Shown.Scale)
        {
            state.Previous.Scale = transform.Scale;
            state.Latest.Scale = transform.Scale;
        }
    }

    // Parts that did not move come out exactly as they were.
    private static Transform Blend(in Transform from, in Transform to, float amount)
    {
        var position = from.Position + ((to.Position - from.Position) * amount);
        var scale = from.Scale + ((to.Scale - from.Scale) * amount);
        var rotation = from.Rotation == to.Rotation
            ? to.Rotation
            : Quaternion.Normalize(Quaternion.Slerp(from.Rotation, to.Rotation, amount));
        return new(position, rotation, scale);
    }

    // What stands still must not count as changed.
    private static void WriteIfDifferent(Entity entity, in Transform present, in Transform wanted)
    {
        if (present != wanted)
        {
            entity.Get<Transform>() = wanted;
        }
    }

    private void RestoreAll(World world)
    {
        foreach (var chunk in world.Chunks(_smoothed))
        {
            var states = chunk.Get<InterpolatedTransform>();
            var transforms = chunk.Read<Transform>();
            for (var i = 0; i < states.Length; i++)
            {
                ref var state = ref states[i];
                if (state.Stage == InterpolationStage.Showing)
                {
                    TakeInEdits(ref state, transforms[i]);
                    WriteIfDifferent(chunk.EntityAt(i), transforms[i], state.Latest);
                }

                state.Previous = transforms[i];
                state.Stage = InterpolationStage.Stepping;
            }
        }
    }

    private void BlendAll(World world, float fraction)
    {
        foreach (var chunk in world.Chunks(_smoothed))
        {
            var states = chunk.Get<InterpolatedTransform>();
            var transforms = chunk.Read<Transform>();
            for (var i = 0; i < states.Length; i++)
            {
                ref var state = ref states[i];
                switch (state.Stage)
                {
                    case InterpolationStage.New:
                        state.Previous = transforms[i];
                        state.Latest = transforms[i];
                        break;
                    case InterpolationStage.Stepping:
                        state.Latest = transforms[i];
                        break;
                    default:
                        TakeInEdits(ref state, transforms[i]);
                        break;
                }

                state.Shown = Blend(state.Previous, state.Latest, fraction);
                state.Stage = InterpolationStage.Showing;
                WriteIfDifferent(chunk.EntityAt(i), transforms[i], state.Shown);
            }
        }
    }
}
