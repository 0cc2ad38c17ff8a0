namespace Engine.Graphics.Tests.Rendering;

/// <summary>
/// Seeded edits of every kind. No two shapes lie at the same depth, where the order of opaque draws would show.
/// </summary>
internal sealed class RandomScene(World world, int seed)
{
    private static readonly ShaderProgram _tinted = Fixtures.Showing(
        "uniform vec4 uBaseColor = vec4(1); uniform float uTint = 1.0;",
        "uBaseColor * vec4(uTint, 1, 1, 1)",
        new ShaderInputRegistry().AddUniform<float>("uTint", combine: (a, b) => (a + b) / 2));

    private static readonly Shape[] _shapes =
    [
        Shape.Rectangle(0.4f, 0.3f),
        Shape.Polygon(5, options: new() { Transform = Transform.At(0, 0, 1e-3f).Scaled(0.2f) }),
    ];
    private static readonly Texture[] _textures = [new(Fixtures.Solid(Color.Orange)), new(Fixtures.Solid(Color.Cyan))];

    private static readonly StateTable[] _states =
    [
        new() { Blend = Blend.Alpha },
        new() { Blend = Blend.Opaque },
        new() { DepthTest = false },
        new() { DepthTest = true, DepthWrite = true },
        new() { DepthWrite = false },
        new() { Cull = CullMode.None },
        new() { Scissor = new(8, 8, 40, 30) },
        new() { ClearDepth = 1 },
        new() { ClearColor = Color.Gray, Scissor = new(0, 0, 20, 20) },
        new() { Stencil = new(CompareFunction.Always, 1, StencilOperation.Replace) },
        new() { Stencil = new(CompareFunction.Equal) },
        new() { ColorMask = ColorChannels.Green },
    ];

    private readonly Random _random = new(seed);
    private readonly List<Entity> _entities = [];
    private readonly Uniforms[] _blocks = [new(), new()];

    private readonly Material[] _materials =
    [
        new(ShaderProgram.Flat),
        new(_tinted),
        new(Fixtures.Textured),
        new(_tinted) { State = new() { Blend = Blend.Alpha }, Order = DrawOrder.BackToFront },
        new(ShaderProgram.Flat) { State = new() { DepthTest = false }, Order = DrawOrder.Overlay },
    ];

    public void EditFrame(int frame)
    {
        world.Uniforms.Set("uTexture", _textures[frame / 8 % 2]);
        for (var edits = frame % 10 == 1 ? 150 : _random.Next(8); edits > 0; edits--)
        {
            _entities.RemoveAll(entity => !entity.IsAlive);
            if (_entities.Count < 5 || _random.Next(3) == 0)
            {
                _entities.Add(
                    world.Create(Pick(_shapes), Pose()).SetParent(
                        _entities.Count > 0 && _random.Next(3) > 0 ? Pick(_entities) : Entity.None));
            }
            else if (_random.Next(3) == 0)
            {
                Restructure(Pick(_entities), Pick(_entities));
            }
            else
            {
                Restyle(Pick(_entities));
            }
        }
    }

    private static bool Contains(Entity top, Entity entity) =>
        top == entity || top.Children.Any(child => Contains(child, entity));

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    private float Between(float low, float high) => low + (_random.NextSingle() * (high - low));

    private Color AnyColor() => new(Between(0, 1), Between(0, 1), Between(0, 1), Between(0.3f, 1));

    private Transform Pose() =>
        Transform.At(Between(-0.9f, 0.9f), Between(-0.9f, 0.9f), Between(-0.2f, 0.2f))
            .Rotated(Vector3.UnitZ, Angle.Degrees(Between(0, 360)))
            .Scaled(_random.Next(5) == 0 ? -1 : 1, 1, 1);

    private void Restructure(Entity entity, Entity other)
    {
        switch (_random.Next(7))
        {
            case 0:
                entity.Destroy();
                break;
            case 1:
                entity.SetEnabled(!entity.IsEnabled);
                break;
            case 2 when !Contains(entity, other) && !other.Children.Contains(entity):
                entity.SetParent(other);
                break;
            case 3 when !Contains(entity, other) && !other.Children.Contains(entity):
                entity.AddParent(other);
                break;
            case 4:
                entity.RemoveParent(
                    other.Children.Contains(entity) || entity.Parent == Entity.None ? other : entity.Parent);
                break;
            case 5 when entity != other && entity.Parent == other.Parent:
                entity.MoveBefore(other);
                break;
            default:
                entity.Set(Pose());
                break;
        }
    }

    private void Restyle(Entity entity)
    {
        Action[] edits =
        [
            () => entity.Set(Pose()),
            () => entity.Set(AnyColor()),
            () => entity.Set(AnyColor()),
            () => entity.Remove<Color>(),
            () => entity.Set(Pick(_materials)),
            () => entity.Remove<Material>(),
            () => entity.Set(Pick(_states)),
            () => entity.Remove<StateTable>(),
            () => entity.Set(new Uniforms().Set("uTint", Between(0, 1)).Set("uTexture", Pick(_textures))),
            () => entity.Remove<Uniforms>(),
            () => entity.Set(new UniformBlocks(Pick(_blocks))),
            () => Pick(_blocks).Set("uBaseColor", AnyColor()).Set("uTint", Between(0, 1)),
            () => Pick(_blocks).IsEnabled ^= true,
            () => Pick(_blocks).Remove("uTint"),
            () => Pick(_materials).Uniforms.Set("uBaseColor", AnyColor()),
            () => entity.Set(Pick(_shapes)).Remove<ShapeList>(),
            () => entity.Set(new ShapeList(_shapes)).Remove<Shape>(),
            () => entity.Set(Layers.Of(_random.Next(4) / 3)),
        ];
        Pick(edits)();
    }
}
