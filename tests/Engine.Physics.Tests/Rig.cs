namespace Engine.Physics.Tests;

/// <summary>A world with physics, stepped by hand, that records its contacts.</summary>
public abstract class Rig : IDisposable
{
    protected const float Step = 1 / 60f;

    protected Rig(PhysicsOptions options = null)
    {
        Physics = World.Use(new PhysicsWorld(options));
        Physics.ContactBegan += Began.Add;
        Physics.ContactEnded += Ended.Add;
    }

    protected World World { get; } = new();

    protected PhysicsWorld Physics { get; }

    protected List<Contact> Began { get; } = [];

    protected List<Contact> Ended { get; } = [];

    public void Dispose()
    {
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void Near(Vector3 expected, Vector3 actual, float tolerance = 0.02f) =>
        Assert.True(Vector3.Distance(expected, actual) <= tolerance, $"Expected {expected}, but it is {actual}.");

    protected static Vector3 At(Entity entity) => entity.WorldPosition;

    /// <summary>Its top is at y = 0.</summary>
    protected Entity Floor(float friction = 0.5f) =>
        World.Create(Collider.Box(200, 1, 200) with { Friction = friction }, Transform.At(0, -0.5f));

    protected Entity Crate(float x, float y, float z = 0) =>
        World.Create(Body.Dynamic(), Collider.Box(), Transform.At(x, y, z));

    protected void Run(float seconds, Action beforeStep = null)
    {
        for (var i = 0; i < MathF.Round(seconds / Step); i++)
        {
            beforeStep?.Invoke();
            Physics.Step(Step);
        }
    }
}
