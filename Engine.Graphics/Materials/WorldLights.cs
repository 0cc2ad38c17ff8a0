using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Materials.Environments;
using Engine.Graphics.Materials.Lamps;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Materials;

/// <summary>
/// What lights a whole world in this frame: all but its lamps. There are few of these, so they are read afresh.
/// </summary>
internal sealed class WorldLights(World world, HierarchySystem hierarchy)
{
    private readonly ActiveComponents<AmbientLight> _ambientLights = new(world, hierarchy.Tree);
    private readonly ActiveComponents<DirectionalLight> _directionalLights = new(world, hierarchy.Tree);
    private readonly ActiveComponents<ToneMapping> _toneMappings = new(world, hierarchy.Tree);
    private readonly ActiveComponents<Skybox> _skies = new(world, hierarchy.Tree);
    private readonly ActiveComponents<Fog> _fogs = new(world, hierarchy.Tree);
    private readonly List<Sun> _suns = [];
    private Fog? _worldFog;

    public LightingFeatures Features { get; private set; }

    public bool HasAny { get; private set; }

    public Vector3 Sky { get; private set; }

    public Vector3 Ground { get; private set; }

    /// <summary>The filtered atlas, or the cube itself if the GPU draws it.</summary>
    public Texture? Environment { get; private set; }

    /// <summary>From the world's axes to the environment's.</summary>
    public Matrix4x4 ToEnvironment { get; private set; }

    /// <summary>The one that casts shadows comes first.</summary>
    public ReadOnlySpan<Sun> Suns => CollectionsMarshal.AsSpan(_suns);

    public DirectionalLight? ShadowCaster { get; private set; }

    public ToneMapping? Tone { get; private set; }

    public void Update()
    {
        Features = LightingFeatures.None;
        HasAny = false;
        GatherAmbient();
        GatherSuns();
        GatherTone();
        GatherFog();
    }

    public Fog? FogOf(Entity camera) => camera.IsAlive && camera.Has<Fog>() ? camera.Read<Fog>() : _worldFog;

    private static GraphicsException Clash(Entity first, Entity second, string what) =>
        new($"{first} and {second} both {what}, and a world can have only one that does. " +
            "Change or disable one of them.");

    private void GatherAmbient()
    {
        Sky = Vector3.Zero;
        Ground = Vector3.Zero;
        Environment = null;
        var environmentOwner = Entity.None;
        foreach (var (light, entity, _) in _ambientLights.Find())
        {
            HasAny = true;
            Sky += light.Radiance;
            Ground += light.GroundColor is { } ground ? Srgb.ToLinear(ground) * light.Intensity : light.Radiance;
            if (light.Environment is not { } cube)
            {
                continue;
            }

            if (Environment is not null)
            {
                throw Clash(environmentOwner, entity, "light the world from an Environment");
            }

            environmentOwner = entity;
            UseEnvironment(cube);
        }
    }

    private void UseEnvironment(Texture cube)
    {
        if (EnvironmentAtlas.TryGet(cube, out var atlas))
        {
            Environment = atlas;
            Features |= LightingFeatures.Environment;
        }
        else
        {
            Environment = cube;
            Features |= LightingFeatures.LiveEnvironment;
            Features |= Srgb.NeedsDecoding(cube) ? LightingFeatures.DecodesEnvironment : 0;
        }

        ToEnvironment = Matrix4x4.Identity;
        foreach (var (sky, _, node) in _skies.Find())
        {
            var axes = hierarchy.Transforms.Matrices[node].ToMatrix() with { Translation = Vector3.Zero };
            if (sky.Texture == cube && MathF.Abs(axes.GetDeterminant()) > 0)
            {
                ToEnvironment = Matrix4x4.Transpose(axes);
            }
        }
    }

    private void GatherSuns()
    {
        _suns.Clear();
        ShadowCaster = null;
        var casterOwner = Entity.None;
        var tree = hierarchy.Tree;
        foreach (var (light, entity, firstNode) in _directionalLights.Find())
        {
            HasAny = true;
            var first = _suns.Count;
            for (var node = firstNode; node != 0; node = _directionalLights.FirstActive(tree.NextCopy(node)))
            {
                _suns.Add(new(DirectionTo(entity, node), light.Radiance));
            }

            if (!light.CastsShadows)
            {
                continue;
            }

            if (ShadowCaster is not null)
            {
                throw Clash(casterOwner, entity, "cast shadows from a DirectionalLight");
            }

            ShadowCaster = light;
            casterOwner = entity;
            (_suns[0], _suns[first]) = (_suns[first], _suns[0]);
            Features |= LightingFeatures.SunShadows | (light.HasSoftShadows ? LightingFeatures.SoftShadows : 0);
            Features |= light.ShadowCascades > 1 ? LightingFeatures.Cascades : 0;
        }
    }

    private Vector3 DirectionTo(Entity sun, int node)
    {
        var towards = Vector3.Normalize(hierarchy.Transforms.Matrices[node].Apply(Vector4.UnitZ));
        return float.IsFinite(towards.LengthSquared()) ? towards : throw new GraphicsException(
            $"The DirectionalLight of {sun} has no direction: its scale is zero or its rotation is not a number. " +
            "Use Transform.LookAt.");
    }

    private void GatherTone()
    {
        var found = _toneMappings.Find();
        if (found.Count > 1)
        {
            throw Clash(found[0].Entity, found[1].Entity, "have a ToneMapping");
        }

        Tone = found.Count == 0 ? null : found[0].Component;
        Features |= Tone?.Feature ?? 0;
    }

    private void GatherFog()
    {
        _worldFog = null;
        var owner = Entity.None;
        foreach (var (fog, entity, _) in _fogs.Find())
        {
            if (entity.Has<Camera>())
            {
                continue;
            }

            if (_worldFog is not null)
            {
                throw Clash(owner, entity, "have a Fog but no Camera");
            }

            _worldFog = fog;
            owner = entity;
        }

        // Disabled fog counts, so that enabling it or its camera compiles nothing.
        Features |= _fogs.HasAny ? LightingFeatures.Fog : 0;
    }
}
