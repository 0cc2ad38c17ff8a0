using Engine.Core.Ecs;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>Ties a <see cref="Collider"/> to the solver's shapes.</summary>
internal sealed class ColliderLink(Entity entity, BodyLink body, int serial)
{
    /// <summary>The component that the parts were made from.</summary>
    public Collider Settings;

    private Matrix4x4 _matrix;
    private bool _isBuilt;

    public Entity Entity { get; } = entity;

    public BodyLink Body { get; } = body;

    /// <summary>Counts colliders as they are made, to put events in an order that repeats.</summary>
    public int Serial { get; } = serial;

    public List<RigidBodyShape> Parts { get; } = new(1);

    /// <summary>Its touches that the solver knows nothing of: those of triggers and characters.</summary>
    public List<Touch>? Sensed { get; set; }

    public bool Accepts(ColliderLink other) =>
        (Settings.Layers & other.Settings.CollidesWith) != 0 && (other.Settings.Layers & Settings.CollidesWith) != 0;

    public bool Blocks(ColliderLink other) =>
        Body != other.Body && !Settings.IsTrigger && !other.Settings.IsTrigger && Accepts(other);

    /// <summary>
    /// Brings its parts up to date, and returns whether they changed. New ones are not yet on the body.
    /// </summary>
    public bool Update(in Matrix4x4 matrix, Space space, ContactSet contacts)
    {
        var collider = Entity.Read<Collider>();
        if (_isBuilt && collider == Settings && matrix == _matrix)
        {
            return false;
        }

        Geometry.Check(Entity, collider, space);
        if (!_isBuilt || NeedsNewParts(collider))
        {
            RemoveParts(contacts);
            MakeParts(collider, matrix, space);
        }

        foreach (var part in Parts)
        {
            if (part is ConvexPart convex)
            {
                convex.Solid = Geometry.Solid(Entity, collider, convex.Piece, matrix, space);
                convex.Origin = convex.Solid.Origin;
            }
        }

        contacts.TriggerCount += (collider.IsTrigger ? 1 : 0) - (_isBuilt && Settings.IsTrigger ? 1 : 0);
        Settings = collider;
        _matrix = matrix;
        _isBuilt = true;
        return true;
    }

    public void RemoveParts(ContactSet contacts)
    {
        if (Parts.Count > 0 && Parts[0].RigidBody is { } rigid)
        {
            contacts.ForgetParts(this);
            rigid.RemoveShapes(Parts, MassInertiaUpdateMode.Preserve);
        }

        contacts.TriggerCount -= _isBuilt && Settings.IsTrigger ? 1 : 0;
        Parts.Clear();
        _isBuilt = false;
    }

    // The solver remembers which pairs may meet, and how each contact rubs, for as long as a shape lives.
    private bool NeedsNewParts(in Collider collider) =>
        collider.Kind == ColliderKind.Mesh
            || collider with { Size = Settings.Size, Offset = Settings.Offset } != Settings;

    private void MakeParts(in Collider collider, in Matrix4x4 matrix, Space space)
    {
        if (collider.Kind == ColliderKind.Mesh)
        {
            MakeTriangles(collider, matrix, space);
        }
        else if (collider.Kind == ColliderKind.Polygons)
        {
            foreach (var piece in Outlines.ConvexPieces(Entity, collider.Outlines!))
            {
                Parts.Add(new ConvexPart(this) { Piece = piece });
            }
        }
        else
        {
            Parts.Add(new ConvexPart(this));
        }
    }

    private void MakeTriangles(in Collider collider, in Matrix4x4 matrix, Space space)
    {
        var determinant = matrix.GetDeterminant();
        if (determinant == 0)
        {
            throw Geometry.BadScale(Entity, matrix, "other than 0 each way for a Collider");
        }

        var corners = new JVector[collider.Points!.Length];
        for (var i = 0; i < corners.Length; i++)
        {
            var corner = space.ToMeters(Vector3.Transform(collider.Points[i] + collider.Offset, matrix));
            Require.Within(Entity, corner, 1, "corner in metres of the mesh");

            // Under a mirror, going backwards keeps each triangle facing out.
            corners[determinant > 0 ? i : corners.Length - 1 - i] = corner;
        }

        var triangles = corners.Chunk(3).Select(three => new JTriangle(three[0], three[1], three[2]));
        var mesh = new TriangleMesh(triangles, ignoreDegenerated: true);
        for (var i = 0; i < mesh.Indices.Length; i++)
        {
            Parts.Add(new TrianglePart(this, mesh, i));
        }
    }
}
