using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials.Lamps;
using Engine.Graphics.Materials.Shadows;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Materials;

/// <summary>
/// Follows a world's lights, and lays them out for each camera as the uniforms of <c>#include &lt;lighting&gt;</c>.
/// </summary>
internal sealed class LightingSystem : ILighting, IDisposable
{
    // A camera that has not drawn for this many frames loses its table.
    private const int IdleFrames = 300;

    // What a world with no light gets, in view space: a soft light from the upper left.
    private static readonly Matrix4x4 _defaultLights = Matrix4x4.Create(
        new(Vector3.Normalize(new(-0.3f, 0.6f, 0.75f)), 0), new(0.8f), new(0.25f), new(0.05f));

    private static readonly Texture _noBackdrop = new(new Image(1, 1)) { BuiltInLabel = "no backdrop" };

    private readonly WorldLights _lights;
    private readonly LampSet _lamps;
    private readonly ShadowAtlas _atlas = new();
    private readonly Dictionary<Entity, CameraLighting> _cameras = [];
    private bool _hasLights;
    private long _frame;

    private LightingSystem(World world)
    {
        var hierarchy = HierarchySystem.Of(world);
        _lights = new(world, hierarchy);
        _lamps = new(world, hierarchy);
    }

    /// <summary>The uniforms that come from the view, and not from entities.</summary>
    public static string[] UniformNames { get; } =
    [
        "uLightView", "uLights", "uLightGrid", "uLightTable", "uEnvironment", "uEnvironmentAtlas", "uEnvironmentMatrix",
        ILighting.ShadowMap, "uShadowMatrix", "uCascades", "uCascadeTiles", "uViewToWorld", ILighting.Backdrop,
    ];

    public static void Start(World world) =>
        Scene.Of(world).UseLighting(world.Service(static world => new LightingSystem(world)), UniformNames);

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It only stores a delegate, which Rendering cannot name.")]
    internal static void Register() => LightingHook.Start = Start;

    public int Update()
    {
        _lights.Update();
        _lamps.Update();
        _hasLights = _lights.HasAny || _lamps.HasActive();
        if (++_frame % IdleFrames == 0)
        {
            ForgetIdleCameras();
        }

        return (int)(_lights.Features | (_lamps.HasHadShadows ? LightingFeatures.LampShadows : 0));
    }

    public void Supply(View view, List<ShadowView> shadows)
    {
        if (!_cameras.TryGetValue(view.Entity, out var camera))
        {
            camera = new(new(_lamps));

            // The renderer overrides it wherever there is a picture to look through.
            camera.Uniforms.Set(ILighting.Backdrop, _noBackdrop);
            _cameras[view.Entity] = camera;
        }

        camera.LastFrame = _frame;
        var eye = new Eye(view.ViewMatrix, view.Projection, view.Position);
        var uniforms = camera.Uniforms;
        camera.Lamps.Find(eye);
        var lampShadows = SupplyShadows(eye, camera, shadows);

        // The first sun is in the uniforms, and any others are in the table.
        camera.Lamps.UpdateTable(_lights.Suns.IsEmpty ? [] : _lights.Suns[1..], lampShadows);
        uniforms.Set("uLightTable", camera.Lamps.Table.Texture).Set("uLightGrid", camera.Lamps.Table.Grid);
        uniforms.Set("uLights", _hasLights ? LightsFor(eye) : _defaultLights);
        var mapsTonesLater = SupplyHdr(view.Camera, uniforms);
        uniforms.Set("uLightView", FinishFor(eye, _lights.FogOf(view.Entity), mapsTonesLater));
        SupplyEnvironment(eye, uniforms);
        view.Supplied = uniforms;
    }

    public void Dispose()
    {
        _atlas.Dispose();
        _lamps.Dispose();
        foreach (var camera in _cameras.Values)
        {
            camera.Lamps.Dispose();
        }
    }

    private Matrix4x4 LightsFor(in Eye eye)
    {
        var sun = _lights.Suns.IsEmpty ? new Sun(Vector3.UnitY, Vector3.Zero) : _lights.Suns[0];
        return Matrix4x4.Create(
            eye.DirectionToView(sun.Towards).AsVector4(),
            sun.Radiance.AsVector4(),
            _lights.Sky.AsVector4(),
            _lights.Ground.AsVector4());
    }

    /// <summary>The columns that <see cref="FinishGlsl"/> names.</summary>
    private Matrix4x4 FinishFor(in Eye eye, Fog? fog, bool mapsTonesLater)
    {
        var up = _hasLights || fog is not null ? eye.DirectionToView(Vector3.UnitY) : Vector3.UnitY;
        var finish = new Matrix4x4
        {
            X = new(up, eye.IsPerspective ? 1 : 0),
            Y = new(_lights.Tone?.Exposure ?? 1, mapsTonesLater ? 0 : 1, 0, 0),
        };
        if (fog is not null && float.IsFinite(fog.Distance))
        {
            var levelPerHeight = -MathF.Log(2) / MathF.Max(fog.HalvingHeight, 1e-4f);
            finish.M23 = MathF.Sin(fog.HorizonAngle.InRadians);
            finish.M24 = fog.HorizonAngle.InRadians > 0 ? 1 : 0;
            finish.Z = Srgb.ToLinear(fog.Color).AsVector4();
            finish.W = new(
                MathF.Log(20) / (MathF.Max(fog.Distance, 1e-6f) * eye.Unit),
                fog.Start * eye.Unit,
                (eye.Position.Y - fog.BaseHeight) * levelPerHeight,
                levelPerHeight / eye.Unit);
        }

        return finish;
    }

    /// <summary>Returns whether the camera's HDR stage will map tones.</summary>
    private bool SupplyHdr(Camera? camera, Uniforms uniforms)
    {
        if (HdrEffects.Of(camera) is not { } stage)
        {
            return false;
        }

        var tone = stage.ToneMapping ?? _lights.Tone;
        var curve = tone?.Curve ?? ToneCurve.Neutral;
        var isNeutral = curve == ToneCurve.Neutral ? 1 : 0;
        var isFilmic = curve == ToneCurve.Filmic ? 1 : 0;
        uniforms.Set("uHdrTone", new Vector3(tone?.Exposure ?? 1, isNeutral, isFilmic));
        return stage.MapsTones;
    }

    private void SupplyEnvironment(in Eye eye, Uniforms uniforms)
    {
        if (_lights.Environment is not { } texture)
        {
            return;
        }

        // The level of 2x2 faces is as blurred as a cube gets while it still has a direction.
        var roughestLevel = Math.Clamp(int.Log2(texture.Width) - 1, 0, texture.MipLevels - 1);
        uniforms.Set("uEnvironmentMatrix", (eye.ToWorldAxes() * _lights.ToEnvironment) with { M41 = roughestLevel });
        uniforms.Set(texture.Kind == TextureKind.Cube ? "uEnvironment" : "uEnvironmentAtlas", texture);
    }

    private ReadOnlySpan<LampShadow> SupplyShadows(in Eye eye, CameraLighting camera, List<ShadowView> views)
    {
        var sun = _lights.ShadowCaster;
        if (sun is null && !_lamps.HasHadShadows)
        {
            return [];
        }

        _atlas.Arrange(sun is null ? default : SunCascades.SizeOf(sun), camera.Lamps.Casters, eye.Position);
        var target = _atlas.Target;
        camera.Uniforms.Set(ILighting.ShadowMap, target.Texture);
        camera.Uniforms.Set(
            "uViewToWorld", eye.ToWorldAxes() with { M41 = 1f / target.Width, M42 = 1f / target.Height });
        if (sun is not null)
        {
            SunCascades.Aim(sun, _lights.Suns[0].Towards, eye, target, views, camera.Uniforms);
        }

        foreach (var shadow in _atlas.Lamps)
        {
            shadow.AddViews(target, views);
        }

        return _atlas.Lamps;
    }

    private void ForgetIdleCameras()
    {
        foreach (var (entity, camera) in _cameras)
        {
            if (camera.LastFrame < _frame - IdleFrames)
            {
                camera.Lamps.Dispose();
                _cameras.Remove(entity);
            }
        }
    }

    private sealed class CameraLighting(ViewLamps lamps)
    {
        public ViewLamps Lamps { get; } = lamps;

        public Uniforms Uniforms { get; } = new();

        public long LastFrame { get; set; }
    }
}
