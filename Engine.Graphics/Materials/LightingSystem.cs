using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Drawing;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

internal sealed class StartsLightingAttribute : StartsSystemAttribute
{
    public override void Start(World world) => world.Service(static world => new LightingSystem(world));
}

/// <summary>Gathers a world's lights in each frame, and lays them out for each camera.</summary>
internal sealed class LightingSystem : ILighting, IDisposable
{
    private const int MaxDirectional = 4;

    private readonly World _world;
    private readonly Scene _scene;
    private readonly Uniforms _uniforms = new();
    private readonly ShadowMap _shadows = new();
    private readonly PointLightSet _points = new();
    private readonly Active<AmbientLight> _ambient = new();
    private readonly Active<DirectionalLight> _directional = new();
    private readonly Active<PointLight> _point = new();
    private readonly Active<ToneMapping> _toneMapping = new();
    private readonly Vector4[] _rows = new Vector4[LightingFeatures.HeaderRows + (2 * (MaxDirectional + PointLightSet.Max))];
    private LightingFeatures _features;

    public LightingSystem(World world)
    {
        (_world, _scene) = (world, Scene.Of(world));
        _scene.UseLighting(this, "uLights", "uShadowMatrix", ILighting.ShadowMap, "uEnvironment");
    }

    public int Update()
    {
        var (environment, sun) = (GatherAmbient(), GatherDirectional());
        var tone = _toneMapping.Find(_world) switch
        {
            [] => null,
            [var (only, _)] => only,
            [var (_, first), var (_, second), ..] => throw Clash(first, second, "have a ToneMapping"),
        };
        _rows[0].W = tone?.Exposure ?? 1;
        _points.Clear();
        foreach (var (light, entity) in _point.Find(_world))
        {
            _points.Add(light, _scene.Hierarchy.Transforms.Matrices[entity.Id].Translation);
        }

        var hasLights = _ambient.Found.Count + _directional.Found.Count + _point.Found.Count > 0;
        _features = new(
            hasLights, _directional.Found.Count, _points.UpdateSlots(), sun is not null, sun is { HasSoftShadows: true }, environment is not null, Srgb.NeedsDecoding(environment), tone?.Curve);
        return _features.Pack();
    }

    public ShadowView? Supply(View view)
    {
        ShadowView? shadow = null;
        var row = LightingFeatures.HeaderRows;
        _rows[2] = new(Vector3.Normalize(view.ViewMatrix.Y.AsVector3()), 0);
        foreach (var (light, entity) in _directional.Found)
        {
            var towards = Vector3.Normalize(_scene.Hierarchy.Transforms.Matrices[entity.Id].ToMatrix().Z.AsVector3());
            if (!float.IsFinite(towards.LengthSquared()))
            {
                throw new GraphicsException($"The DirectionalLight of {entity} has no direction: its scale is zero or its rotation is not a number. Use Transform.LookAt.");
            }

            _rows[row] = new(Vector3.Normalize(Vector3.TransformNormal(towards, view.ViewMatrix)), 1f / light.ShadowMapSize);
            _rows[row + 1] = new(light.Radiance, 0);
            row += 2;
            if (light.CastsShadows)
            {
                shadow = _shadows.Aim(light, towards, view, out var toMap, out _rows[2].W);
                _uniforms.Set("uShadowMatrix", toMap).Set(ILighting.ShadowMap, shadow.Value.Target.Texture);
            }
        }

        _points.Write(view, _rows.AsSpan(row.._features.Rows));
        view.Supplied = _uniforms.SetArray<Vector4>("uLights", _rows.AsSpan(0, _features.Rows));
        return shadow;
    }

    public void Dispose() => _shadows.Dispose();

    private static GraphicsException Clash(Entity first, Entity second, string what) =>
        new($"{first} and {second} both {what}, and a world can have only one that does. Change or disable one of them.");

    private Texture? GatherAmbient()
    {
        (Texture? Texture, Entity Entity) environment = default;
        (_rows[0], _rows[1]) = (default, default);
        foreach (var (light, entity) in _ambient.Find(_world))
        {
            _rows[0] += new Vector4(light.Radiance, 0);
            _rows[1] += new Vector4(Srgb.ToLinear(light.GroundColor ?? light.Color) * light.Intensity, 0);
            if (light.Environment is { } texture)
            {
                environment = environment.Texture is null ? (texture, entity) : throw Clash(environment.Entity, entity, "light the world from an Environment");
                _uniforms.Set("uEnvironment", texture);

                // The level of 2x2 faces is as blurred as a cube gets while it still has a direction.
                _rows[1].W = Math.Clamp(int.Log2(texture.Width) - 1, 0, texture.MipLevels - 1);
            }
        }

        return environment.Texture;
    }

    /// <summary>Returns the light that casts shadows, which it puts first.</summary>
    private DirectionalLight? GatherDirectional()
    {
        var lights = _directional.Find(_world);
        if (lights.Count > MaxDirectional)
        {
            throw new GraphicsException($"The DirectionalLight of {lights[^1].Entity} is one of {lights.Count}, and a world can have {MaxDirectional}. Disable some.");
        }

        for (var i = 1; i < lights.Count; i++)
        {
            if (lights[i].Component.CastsShadows)
            {
                (lights[0], lights[i]) = !lights[0].Component.CastsShadows ? (lights[i], lights[0]) : throw Clash(lights[0].Entity, lights[i].Entity, "cast shadows");
            }
        }

        return lights is [({ CastsShadows: true } sun, _), ..] ? sun : null;
    }

    /// <summary>The active entities that have a component.</summary>
    private sealed class Active<T>
        where T : class
    {
        private readonly QueryDescription _query = new QueryDescription().WithAll<T>();

        public List<(T Component, Entity Entity)> Found { get; } = [];

        public List<(T Component, Entity Entity)> Find(World world)
        {
            Found.Clear();
            foreach (var chunk in world.Chunks(_query))
            {
                for (var i = 0; i < chunk.Count; i++)
                {
                    if (chunk.Read<T>()[i] is { } component && chunk.EntityAt(i).IsActive)
                    {
                        Found.Add((component, chunk.EntityAt(i)));
                    }
                }
            }

            return Found;
        }
    }
}
