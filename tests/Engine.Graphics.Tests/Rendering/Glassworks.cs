using Engine.Graphics.Sprites;

namespace Engine.Graphics.Tests.Rendering;

/// <summary>
/// Overlapping translucent entities of every draw order after the tree, at few depths, with a few seeded edits in each
/// frame.
/// </summary>
internal sealed class Glassworks
{
    private static readonly Shape[] _shapes = [Shape.Rectangle(0.7f, 0.7f), Shape.Rectangle(0.4f, 0.9f)];
    private static readonly Texture _texture = new(Fixtures.Solid(Color.White));
    private static readonly NinePatch _patch =
        new(new Image(3, 3, PixelFormat.Rgba8, [.. Enumerable.Repeat((byte)200, 36)]), new PixelRect(1, 1, 1, 1));

    private static readonly Material[] _materials =
    [
        .. from order in new[] { DrawOrder.BackToFront, DrawOrder.BackToFront, DrawOrder.Layered, DrawOrder.Overlay }
           select new Material(ShaderProgram.Flat)
           {
               State = new() { Blend = Blend.Alpha, DepthTest = false },
               Order = order,
           },
    ];

    private readonly World _world;
    private readonly Random _random;
    private readonly Entity[] _groups;
    private readonly List<Entity> _members = [];

    public Glassworks(World world, int seed)
    {
        (_world, _random, _groups) = (world, new(seed), [world.Create(), world.Create()]);

        // They share one colour at first, so the next one changes how every instance is laid out.
        world.Uniforms.Set("uBaseColor", new Color(1, 0.5f, 0, 0.2f));
        _members.AddRange(Enumerable.Range(0, 60).Select(_ => NewShape()));
    }

    public void EditFrame(int frame)
    {
        for (var edits = _random.Next(6); edits > 0; edits--)
        {
            var member = Pick(_members);
            Action[] choices =
            [
                () => member.Set(Pose()),
                () => member.Set(Pose()),
                () => member.SetEnabled(!member.IsEnabled),
                () => member.SetParent(Pick(_groups)),
                () => member.Set(AnyColor()),
                () => member.Set(AnyColor()),
                () => member.Set(Layers.Of(_random.Next(2))),
                () => _members.Add(NewShape().Set(AnyColor())),
                () => (member.Has<Shape>() ? member : NewShape()).Set(Pick(_materials)),
                () => (member.Has<Shape>() ? member : NewShape()).Set(Pick(_shapes)),
                () => _members.Add(
                    _world.Create(
                        new Sprite(_texture) { Size = new(0.6f), Color = AnyColor(), SortLayer = _random.Next(2) },
                        Pose())
                        .SetParent(Pick(_groups))),
                () => _members.Add(
                    frame % 4 != 0
                        ? NewShape()
                        : _world.Create(new Panel(_patch, 4, 4) { Color = AnyColor() }, Pose().Scaled(0.2f))
                            .SetParent(Pick(_groups))),
                () =>
                {
                    _members.Remove(member);
                    member.Destroy();
                },
            ];
            Pick(choices)();
        }
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    private Color AnyColor() => new(_random.NextSingle(), _random.NextSingle(), _random.NextSingle(), 0.4f);

    private Transform Pose() =>
        Transform.At(
            (3.2f * _random.NextSingle()) - 1.6f, (3.2f * _random.NextSingle()) - 1.6f, _random.Next(-2, 3) / 4f);

    private Entity NewShape() => _world.Create(Pick(_shapes), Pick(_materials), Pose()).SetParent(Pick(_groups));
}
