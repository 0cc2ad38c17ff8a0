using Jitter2;
using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.DataStructures;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>
/// The Jitter2 world. Everything in it is in metres, which its tolerances assume, and in 2D lies at z = 0.
/// </summary>
internal sealed class Space
{
    private readonly Vector3 _metersPerUnit;

    public Space(PhysicsOptions options)
    {
        Is2D = options.Is2D;
        UnitsPerMeter = options.UnitsPerMeter;
        _metersPerUnit = new Vector3(1, 1, Is2D ? 0 : 1) / UnitsPerMeter;
        Solver.SolveMode = SolveMode.Deterministic;
        Solver.SubstepCount = options.Substeps;
        Solver.AllowDeactivation = options.AllowsSleep;
    }

    public World Solver { get; } = new();

    public bool Is2D { get; }

    public float UnitsPerMeter { get; }

    /// <summary>The length of the step that is running, or of the last.</summary>
    public float Seconds { get; set; } = 1 / 60f;

    public long StepCount { get; set; }

    public Vector3 ToMeters(Vector3 units) => units * _metersPerUnit;

    public Vector3 ToUnits(Vector3 meters) => meters * UnitsPerMeter;

    /// <summary>A direction of unit length, or zero. In 2D it lies in the plane.</summary>
    public Vector3 ToDirection(Vector3 vector)
    {
        var kept = Is2D ? vector with { Z = 0 } : vector;
        var largest = MathF.Max(MathF.Abs(kept.X), MathF.Max(MathF.Abs(kept.Y), MathF.Abs(kept.Z)));
        return largest > 1e-20f ? Vector3.Normalize(kept / largest) : Vector3.Zero;
    }

    /// <summary>Fills a list with the parts whose boxes touch this one, oldest first so that results repeat.</summary>
    public void FindParts(Vector3 min, Vector3 max, List<RigidBodyShape> parts)
    {
        parts.Clear();
        var sink = new ListSink(parts);
        Solver.DynamicTree.Query(ref sink, new JBoundingBox(min, max));
        parts.Sort(static (a, b) => a.ShapeId.CompareTo(b.ShapeId));
    }

    private readonly struct ListSink(List<RigidBodyShape> parts) : ISink<IDynamicTreeProxy>
    {
        public void Add(in IDynamicTreeProxy item) => parts.Add((RigidBodyShape)item);
    }
}
