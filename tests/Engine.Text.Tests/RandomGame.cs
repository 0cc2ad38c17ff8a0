using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials;
using Engine.Graphics.Models;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;
using Engine.Graphics.Sprites;

namespace Engine.Text.Tests;

/// <summary>
/// Seeded edits of all that a game has: lights, shadows, sprites, labels, skins, and two cameras that roam.
/// </summary>
internal sealed class RandomGame
{
    private static readonly Model _flag = SkinnedFlag.Load();
    private static readonly Shape[] _shapes =
    [
        Shape.Box(1.5f),
        Shape.Ellipsoid(new(2), 4, 6),
        Shape.Cylinder(0.4f, 0.9f, 2),
    ];
    private static readonly Texture[] _textures = [.. Enumerable.Range(0, 20).Select(Checkers)];
    private static readonly LevelsOfDetail _levels = new(new(_shapes[1], 14), new(_shapes[0], 24));

    private static readonly Material[] _materials =
    [
        .. _textures.Select(texture => Material.From(new Surface { ColorMap = texture })),
        Material.From(new Surface { Color = new(1, 0.5f, 0.2f, 0.5f), AlphaMode = AlphaMode.Blend }),
        new(new ShaderProgram(
            "seen",
            "uniform mat4 uProjectionMatrix, uModelviewMatrix; in vec3 aVertex; " +
            "void main() { gl_Position = uProjectionMatrix * (uModelviewMatrix * vec4(aVertex, 1)); }",
            "uniform float uEye = 0.2; out vec4 c; void main() { c = vec4(uEye, 1, 0, 1); }")
        { KeepsVerticesInPlace = true }),
    ];

    private readonly World _world;
    private readonly Random _random;
    private readonly List<Entity> _entities = [];
    private readonly Entity[] _cameras;

    public RandomGame(World world, int seed)
    {
        _world = world.UseText();
        _random = new(seed);
        var left = Camera.Perspective(Angle.Degrees(60), 0.5f, 30);
        var right = Camera.Orthographic(16, 0, 40);
        left.Viewport = new(0, 0, 0.5f, 1);
        right.Viewport = new(0.5f, 0, 0.5f, 1);
        _cameras = [world.Create(left, Transform.Identity), world.Create(right, Transform.At(0, 2, 20))];
        world.Create(
            new DirectionalLight(Color.White) { CastsShadows = true, ShadowMapSize = 128, ShadowDistance = 25 },
            Transform.LookAt(new(1, 3, 2), default));
        world.Create(new PointLight(Color.Red, 5), Transform.At(0, 2, 0));
        world.Create(Shape.Rectangle(60, 60, Facing.PositiveY), _materials[0], Transform.At(0, -1.3f, 0));
    }

    public void EditFrame(int frame)
    {
        // Some frames leave the cameras still, so that views are patched and not culled afresh.
        if (frame % 6 < 3)
        {
            var (sin, cos) = MathF.SinCos(frame * 0.2f);
            _cameras[0].Set(Transform.LookAt(new(14 * sin, 5, 14 * cos), new(3 * cos, 0, 0)));
            _cameras[1].Get<Transform>().Position.X = 9 * sin;
        }

        Pick(_cameras).Read<Camera>().Uniforms.Set("uEye", _random.NextSingle());
        for (var edits = frame == 1 ? 400 : _random.Next(25); edits > 0; edits--)
        {
            _entities.RemoveAll(entity => !entity.IsAlive);
            if (_entities.Count < 5 || _random.Next(frame == 1 ? 1 : 3) == 0)
            {
                Spawn();
            }
            else
            {
                Edit(Pick(_entities), Pick(_entities));
            }
        }

        _world.Animate(0.03f);
    }

    private static Texture Checkers(int number)
    {
        var image = new Image(4 + number, 4);
        for (var i = 0; i < image.Width * 4; i++)
        {
            image.SetPixel(i / 4, i % 4, new(number / 20f, i % 3 / 2f, number % 4 / 3f, i % 5 == 0 ? 0.4f : 1));
        }

        return new(image, Sampler.NearestClamp);
    }

    private static bool Contains(Entity top, Entity entity) =>
        top == entity || top.Children.Any(child => Contains(child, entity));

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    private float Within(float reach) => ((2 * _random.NextSingle()) - 1) * reach;

    private Transform Pose(float reach) =>
        Transform.At(Within(reach), 1 + Within(2), Within(reach)).Rotated(Vector3.UnitY, Angle.Degrees(Within(60)));

    private Placement AnyPlacement() => Pick([Placement.World, Placement.World, Placement.Billboard]);

    private Sprite AnySprite() =>
        new(Pick(_textures)) { Size = new(1.5f), SortLayer = _random.Next(3), Placement = AnyPlacement() };

    private Label AnyLabel() => new($"No {_random.Next(1000)}")
    {
        Size = 1,
        Placement = AnyPlacement(),
        SortLayer = Pick<int?>([null, null, 1]),
    };

    private void Spawn()
    {
        var parent = _entities.Count > 0 && _random.Next(4) == 0 ? Pick(_entities) : Entity.None;
        var pose = Pose(parent == Entity.None ? 22 : 2);
        var entity = _random.Next(12) switch
        {
            < 4 => _world.Create(Pick(_shapes), Pick(_materials), pose),
            < 7 => _world.Create(AnySprite(), pose),
            < 9 => _world.Create(AnyLabel(), pose),
            9 => _world.Create(_levels, Pick(_materials), pose),
            10 => _world.Create(new PointLight(Color.Cyan, 2, 4), pose),
            _ => _flag.Spawn(_world, pose),
        };
        if (entity.TryGet<Animator>(out var animator))
        {
            animator.Play("slide");
        }

        _entities.Add(entity.SetParent(parent));
    }

    private void Edit(Entity entity, Entity other)
    {
        Action[] edits =
        [
            entity.Destroy,
            () => entity.SetEnabled(!entity.IsEnabled),
            () => entity.Set(Pose(20)),
            () => entity.Get<Transform>().Position.Y += Within(1),
            () => entity.SetParent(Contains(entity, other) ? Entity.None : other),
            () => entity.Set(new DrawDistance(18)),
            () => entity.Remove<DrawDistance>(),
            () => entity.Set(AnySprite()),
            () => entity.Remove<Sprite>(),
            () => entity.Set(AnyLabel()),
            () => entity.Remove<Label>(),
            () => entity.Set(new SortByY()),
            () => entity.Remove<SortByY>(),
            () => entity.Set(new CastsShadow(_random.Next(2) == 0)),
            () => Retint(entity), () => Retint(entity), () => Retint(entity),
        ];
        Pick(edits)();
    }

    private void Retint(Entity entity)
    {
        if (entity.Has<Sprite>())
        {
            ref var sprite = ref entity.Get<Sprite>();
            sprite.Color = new(1, _random.NextSingle(), 1, 0.8f);
            sprite.SortLayer = _random.Next(3);
            sprite.FlipX ^= true;
        }
    }
}
