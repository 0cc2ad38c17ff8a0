namespace Engine.Graphics.Tests.Rendering;

/// <summary>
/// Hundreds of opaque entities under one state table, some out of view, with a few seeded edits in each frame.
/// </summary>
internal sealed class Crowd
{
    private static readonly Shape[] _shapes = [Shape.Rectangle(0.2f, 0.2f), Shape.Rectangle(0.1f, 0.3f)];
    private static readonly Material _glass = new(ShaderProgram.Flat)
    {
        State = new() { Blend = Blend.Alpha },
        Order = DrawOrder.BackToFront,
    };

    private readonly World _world;
    private readonly Random _random;
    private readonly Entity _root;
    private readonly Entity _group;
    private readonly List<Entity> _members = [];

    public Crowd(World world, int seed)
    {
        (_world, _random, _root) = (world, new(seed), world.Create(default(StateTable)));
        _group = world.Create(default(StateTable)).SetParent(_root);
        _members.AddRange(Enumerable.Range(0, 500).Select(_ => NewMember()));
    }

    public void EditFrame(int frame)
    {
        for (var edits = _random.Next(6); edits > 0; edits--)
        {
            var at = _random.Next(_members.Count);
            var state = new StateTable
            {
                Scissor = new(0, 0, 30 + frame, 64),
                FrontFace = (FrontFace)_random.Next(2),
                Cull = (CullMode)_random.Next(2),
            };
            var member = _members[at];
            Action[] choices =
            [
                () => member.Set(Pose()),
                () => member.Set(Pose()),
                () => member.Set(_shapes[_random.Next(2)]),
                () => member.SetEnabled(!member.IsEnabled),
                () => member.SetParent(_group),
                () => _members.Add(NewMember()),
                () => member.Set(_glass),
                () => member.Set(new StateTable { Cull = CullMode.None }),
                () => (_random.Next(2) == 0 ? _root : _group).Set(_random.Next(5) == 0 ? default : state),
                () =>
                {
                    member.Destroy();
                    _members.RemoveAt(at);
                },
            ];
            choices[_random.Next(choices.Length)]();
        }
    }

    private Transform Pose() =>
        Transform.At((3 * _random.NextSingle()) - 1.5f, (3 * _random.NextSingle()) - 1.5f, _random.NextSingle() - 0.5f);

    private Entity NewMember() =>
        _world.Create(_shapes[_random.Next(2)], Pose(), new Color(_random.NextSingle(), _random.NextSingle(), 1, 0.5f))
            .SetParent(_random.Next(2) == 0 ? _root : _group);
}
