using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Physics.Simulation;

/// <summary>Keeps bad values out of the simulation, where one NaN would spread to everything that it touches.</summary>
internal static class Require
{
    /// <summary>The most metres, or metres a second, that the broad phase can hold.</summary>
    public const float Limit = 1e7f;

    public static void Finite(Vector3 value, string name)
    {
        if (!IsFinite(value))
        {
            throw new ArgumentException($"The {name} cannot be {value}: each number must be finite.", name);
        }
    }

    public static bool IsFinite(Vector3 value) => float.IsFinite(value.X + value.Y + value.Z);

    public static void Valid(Entity entity, in Transform transform)
    {
        Finite(entity, transform.Position, "Transform.Position");
        Finite(entity, transform.Scale, "Transform.Scale");
        if (!(MathF.Abs(transform.Rotation.LengthSquared() - 1) < 0.02f))
        {
            throw Bad(entity, "Transform.Rotation", transform.Rotation, "of length 1; start from Transform.Identity");
        }
    }

    public static void Valid(Entity entity, in Body body, Space space)
    {
        if (!Enum.IsDefined(body.Kind))
        {
            throw Bad(entity, "Body.Kind", body.Kind, "Dynamic, Kinematic or Static");
        }

        if (body.Kind == BodyKind.Dynamic && !(body.Mass is >= 1e-6f and <= 1e12f))
        {
            throw Bad(entity, "Body.Mass", body.Mass, "from 1e-6 to 1e12; start from Body.Dynamic()");
        }

        Within(entity, body.Velocity, space.UnitsPerMeter, "Body.Velocity");
        Within(entity, body.AngularVelocity, 1, "Body.AngularVelocity");
        Between(entity, body.GravityScale, -Limit, Limit, "Body.GravityScale");
        Between(entity, body.Damping, 0, Limit, "Body.Damping");
        Between(entity, body.AngularDamping, 0, Limit, "Body.AngularDamping");
    }

    public static void Valid(Entity entity, in CharacterController character, Space space)
    {
        Within(entity, character.Velocity, space.UnitsPerMeter, "CharacterController.Velocity");
        Between(entity, character.MaxSlope.InDegrees, 0, 89, "CharacterController.MaxSlope in degrees");
        Between(entity, character.StepHeight ?? 0, 0, Limit, "CharacterController.StepHeight");
        Between(entity, character.GravityScale, -Limit, Limit, "CharacterController.GravityScale");
        Between(entity, character.Strength, 0, float.MaxValue, "CharacterController.Strength");
    }

    public static void Valid(Entity entity, in Joint joint)
    {
        if (!Enum.IsDefined(joint.Kind))
        {
            throw Bad(entity, "Joint.Kind", joint.Kind, "Hinge, Ball or Distance");
        }

        Finite(entity, joint.Anchor, "Joint.Anchor");
        Finite(entity, joint.OtherAnchor ?? default, "Joint.OtherAnchor");
        Between(entity, joint.Axis.Length(), 1e-6f, Limit, "length of Joint.Axis");
        Between(entity, joint.RestRotation?.Length() ?? 1, 0.99f, 1.01f, "length of Joint.RestRotation");
        Between(entity, joint.MaxAngle.InDegrees, -180.001f, 180.001f, "Joint.MaxAngle in degrees");
        Between(entity, joint.MinAngle.InDegrees, -180.001f, joint.MaxAngle.InDegrees, "Joint.MinAngle in degrees");
        Between(entity, joint.MotorSpeed, -Limit, Limit, "Joint.MotorSpeed");
        Between(entity, joint.MotorTorque, 0, float.MaxValue, "Joint.MotorTorque");
        Between(entity, joint.MaxDistance, 0, Limit, "Joint.MaxDistance");
        Between(entity, joint.MinDistance, 0, joint.MaxDistance, "Joint.MinDistance");
    }

    public static void Finite(Entity entity, Vector3 value, string name)
    {
        if (!IsFinite(value))
        {
            throw Bad(entity, name, value, "finite");
        }
    }

    public static void Within(Entity entity, Vector3 value, float unitsPerMeter, string name)
    {
        if (!(value.Length() <= Limit * unitsPerMeter))
        {
            throw Bad(entity, name, value, $"finite, and no longer than {Limit * unitsPerMeter}");
        }
    }

    public static void Between(Entity entity, float value, float least, float most, string name)
    {
        if (!(value >= least && value <= most))
        {
            throw Bad(entity, name, value, $"from {least} to {most}");
        }
    }

    /// <summary>With no entity, the value belongs to the shape of a query.</summary>
    public static Exception Bad(Entity entity, string name, object value, string rule) => entity == Entity.None
        ? new ArgumentException($"The {name} of the query's shape is {value}. It must be {rule}.")
        : new InvalidOperationException($"The {name} of {entity} is {value}. It must be {rule}.");
}
