using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;

namespace Engine.Physics.Simulation;

/// <summary>Two colliders that touch, however many of their parts do.</summary>
internal sealed class Touch
{
    public ColliderLink A { get; set; } = null!;

    public ColliderLink B { get; set; } = null!;

    public long Key { get; set; }

    public Contact Contact { get; set; }

    /// <summary>The pairs of parts that the solver has in contact.</summary>
    public int SolverContacts { get; set; }

    /// <summary>The step in which a trigger or a character last found it, while it is in their lists.</summary>
    public long? SensedAt { get; set; }

    public bool HasBegun { get; set; }

    public bool IsQueued { get; set; }
}

/// <summary>Knows which colliders touch, and turns the changes into events.</summary>
internal sealed class ContactSet
{
    private readonly Space _space;
    private readonly Dictionary<ulong, ColliderLink> _collidersByPart = [];
    private readonly Dictionary<long, Touch> _touches = [];
    private readonly Stack<Touch> _spare = new();
    private readonly List<Touch> _changed = [];
    private readonly Queue<(Contact Contact, bool HasBegun)> _events = new();
    private readonly Action<Arbiter> _began;
    private readonly Action<Arbiter> _ended;

    // The solver tells both bodies of a contact, one straight after the other.
    private bool _isSecondCall;

    public ContactSet(Space space)
    {
        _space = space;
        _began = arbiter => OncePerContact(arbiter, hasBegun: true);
        _ended = arbiter => OncePerContact(arbiter, hasBegun: false);
    }

    public int TriggerCount { get; set; }

    public void Listen(RigidBody rigid)
    {
        rigid.BeginCollide += _began;
        rigid.EndCollide += _ended;
    }

    public void AddPart(RigidBodyShape part, ColliderLink collider) => _collidersByPart.Add(part.ShapeId, collider);

    /// <summary>The solver drops a removed part's contacts without a word.</summary>
    public void ForgetParts(ColliderLink collider)
    {
        foreach (var arbiter in collider.Body.Rigid.Contacts)
        {
            var key = arbiter.Handle.Data.Key;
            if (_collidersByPart[key.Key1] == collider || _collidersByPart[key.Key2] == collider)
            {
                End(arbiter);
            }
        }

        foreach (var part in collider.Parts)
        {
            _collidersByPart.Remove(part.ShapeId);
        }
    }

    public bool IsSensed(ColliderLink a, ColliderLink b) =>
        _touches.GetValueOrDefault(KeyOf(a, b))?.SensedAt is not null;

    /// <summary>Notes a touch that the solver does not see. The normal points from a into b.</summary>
    public void Sense(ColliderLink a, ColliderLink b, Vector3 point, Vector3 normal, float speed)
    {
        var touch = TouchOf(a, b, point, normal, speed);
        if (touch.SensedAt is null)
        {
            (a.Sensed ??= []).Add(touch);
            (b.Sensed ??= []).Add(touch);
        }

        touch.SensedAt = _space.StepCount;
    }

    /// <summary>
    /// Ends the collider's sensed touches, of triggers or of solids, that this step has not found again.
    /// </summary>
    public void EndUnsensed(ColliderLink collider, bool ofTriggers)
    {
        for (var i = (collider.Sensed?.Count ?? 0) - 1; i >= 0; i--)
        {
            var touch = collider.Sensed![i];
            var isOfTrigger = touch.A.Settings.IsTrigger || touch.B.Settings.IsTrigger;
            if (touch.SensedAt != _space.StepCount && isOfTrigger == ofTriggers)
            {
                Unsense(touch);
            }
        }
    }

    public void EndSensed(ColliderLink collider)
    {
        while (collider.Sensed is [.., var last])
        {
            Unsense(last);
        }
    }

    /// <summary>Queues the step's events, in an order that does not depend on the solver's threads.</summary>
    public void FinishStep()
    {
        _changed.Sort(static (a, b) => a.Key.CompareTo(b.Key));
        foreach (var touch in _changed)
        {
            touch.IsQueued = false;
            if (!touch.HasBegun)
            {
                touch.HasBegun = true;
                _events.Enqueue((touch.Contact, true));
            }

            if (touch.SolverContacts == 0 && touch.SensedAt is null)
            {
                _events.Enqueue((touch.Contact, false));
                _touches.Remove(touch.Key);
                touch.A = touch.B = null!;
                _spare.Push(touch);
            }
        }

        _changed.Clear();
    }

    public bool TryTakeEvent(out Contact contact, out bool hasBegun)
    {
        var isFound = _events.TryDequeue(out var next);
        contact = next.Contact;
        hasBegun = next.HasBegun;
        return isFound;
    }

    // Multiplying spreads the keys of neighbouring pairs, which a long's own hash would give the same value.
    private static long KeyOf(ColliderLink a, ColliderLink b) =>
        (Math.Min(a.Serial, b.Serial) * 0x1_9E37_79B1L) + Math.Max(a.Serial, b.Serial);

    private static Vector3 VelocityAt(in RigidBodyData body, Vector3 arm) =>
        (Vector3)body.Velocity + Vector3.Cross(body.AngularVelocity, arm);

    private void OncePerContact(Arbiter arbiter, bool hasBegun)
    {
        _isSecondCall = !_isSecondCall;
        if (_isSecondCall)
        {
            return;
        }

        if (hasBegun)
        {
            Begin(arbiter);
        }
        else
        {
            End(arbiter);
        }
    }

    private void Begin(Arbiter arbiter)
    {
        ref var data = ref arbiter.Handle.Data;
        var a = _collidersByPart[data.Key.Key1];
        var b = _collidersByPart[data.Key.Key2];

        // The solver has started with the bodies' highest bounce; these two colliders' may be lower.
        var bounce = MathF.Max(a.Settings.Bounce, b.Settings.Bounce);
        if (bounce < data.Restitution)
        {
            data.Contact0.Bias *= bounce / data.Restitution;
            data.Contact1.Bias *= bounce / data.Restitution;
            data.Contact2.Bias *= bounce / data.Restitution;
            data.Contact3.Bias *= bounce / data.Restitution;
        }

        data.Restitution = bounce;
        data.Friction = MathF.Sqrt(a.Settings.Friction * b.Settings.Friction);

        ref var first = ref data.Contact0;
        var closing = VelocityAt(
            data.Body1.Data, first.RelativePosition1) - VelocityAt(data.Body2.Data, first.RelativePosition2);
        var point = data.Body1.Data.Position + first.RelativePosition1;
        var touch = TouchOf(a, b, point, first.Normal, Vector3.Dot(closing, first.Normal));
        touch.SolverContacts++;
    }

    private void End(Arbiter arbiter)
    {
        var key = arbiter.Handle.Data.Key;
        var touch = _touches[KeyOf(_collidersByPart[key.Key1], _collidersByPart[key.Key2])];
        touch.SolverContacts--;
        Queue(touch);
    }

    private void Unsense(Touch touch)
    {
        touch.A.Sensed!.Remove(touch);
        touch.B.Sensed!.Remove(touch);
        touch.SensedAt = null;
        Queue(touch);
    }

    private Touch TouchOf(ColliderLink a, ColliderLink b, Vector3 point, Vector3 normal, float speed)
    {
        if (a.Serial > b.Serial)
        {
            return TouchOf(b, a, point, -normal, speed);
        }

        var key = KeyOf(a, b);
        var isKnown = _touches.TryGetValue(key, out var touch);
        if (!isKnown)
        {
            touch = _spare.TryPop(out var spare) ? spare : new();
            touch.A = a;
            touch.B = b;
            touch.Key = key;
            touch.HasBegun = false;
            _touches.Add(key, touch);
            Queue(touch);
        }

        var contact = new Contact
        {
            A = a.Entity,
            B = b.Entity,
            BodyA = a.Body.Entity,
            BodyB = b.Body.Entity,
            Point = _space.ToUnits(_space.Is2D ? point with { Z = 0 } : point),
            Normal = normal,
            Speed = MathF.Max(speed, 0) * _space.UnitsPerMeter,
            IsTrigger = a.Settings.IsTrigger || b.Settings.IsTrigger,
        };
        if (!isKnown || (!touch!.HasBegun && IsHarder(contact, touch.Contact)))
        {
            touch!.Contact = contact;
        }

        return touch;
    }

    // When several parts meet at once, the same one is reported whichever thread found it first.
    private static bool IsHarder(in Contact a, in Contact b) =>
        (a.Speed, a.Point.X, a.Point.Y, a.Point.Z).CompareTo((b.Speed, b.Point.X, b.Point.Y, b.Point.Z)) > 0;

    private void Queue(Touch touch)
    {
        if (!touch.IsQueued)
        {
            touch.IsQueued = true;
            _changed.Add(touch);
        }
    }
}
