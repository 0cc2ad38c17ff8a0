using System.Drawing;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Passes;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;
using Color = Engine.Core.Maths.Color;

namespace Engine.Graphics.Hosting.Saved;

/// <summary>
/// A camera in a save. A projection, target or pass of the game's own goes by its name among the assets.
/// </summary>
internal sealed record SavedCamera
{
    public Lens? Lens { get; init; }

    public Func<Int2, Matrix4x4>? Projection { get; init; }

    public int Order { get; init; }

    public RenderTarget? Target { get; init; }

    public Vector4 Viewport { get; init; } = new(0, 0, 1, 1);

    public Color? Background { get; init; }

    public bool ClearsDepth { get; init; } = true;

    public Layers Layers { get; init; } = Layers.Default;

    public Uniforms? Uniforms { get; init; }

    public PixelFormat? ColorFormat { get; init; }

    public SavedPass[]? Passes { get; init; }

    public SavedHdr? Hdr { get; init; }

    public static SavedCamera Of(Camera camera) => new()
    {
        Lens = camera.Projection.Target as Lens,
        Projection = camera.Projection.Target is Lens ? null : camera.Projection,
        Order = camera.Order,
        Target = camera.Target,
        Viewport = camera.Viewport.ToVector4(),
        Background = camera.Background,
        ClearsDepth = camera.ClearsDepth,
        Layers = camera.Layers,
        Uniforms = camera.Uniforms,
        ColorFormat = camera.Passes.ColorFormat,
        Passes = PassesOf(camera),
        Hdr = HdrEffects.Of(camera) is { } hdr
            ? new(hdr.Bloom, hdr.BloomThreshold, hdr.HasFxaa, hdr.ToneMapping)
            : null,
    };

    public Camera Restore()
    {
        var camera = new Camera(RestoreProjection())
        {
            Order = Order,
            Target = Target,
            Viewport = new RectangleF(Viewport),
            Background = Background,
            ClearsDepth = ClearsDepth,
            Layers = Layers,
        };
        SavedUniforms.Of(Uniforms ?? new()).CopyTo(camera.Uniforms);
        if (Passes is not null)
        {
            camera.Passes.Clear();
        }

        foreach (var pass in Passes ?? [])
        {
            if (pass.BuiltIn == SavedPass.HdrName)
            {
                camera.UseHdr();
            }
            else
            {
                camera.Passes.Add(pass.Restore());
            }
        }

        Hdr?.ApplyTo(camera.UseHdr());
        camera.Passes.ColorFormat = ColorFormat ?? camera.Passes.ColorFormat;
        return camera;
    }

    // All the passes of the HDR stage go as one.
    private static SavedPass[] PassesOf(Camera camera)
    {
        var hdr = HdrEffects.Of(camera);
        var passes = new List<SavedPass>();
        foreach (var pass in camera.Passes)
        {
            if (hdr?.Owns(pass) != true)
            {
                passes.Add(SavedPass.Of(pass));
            }
            else if (!passes.Exists(saved => saved.BuiltIn == SavedPass.HdrName))
            {
                passes.Add(new(SavedPass.HdrName, IsEnabled: true, null));
            }
        }

        return [.. passes];
    }

    // By way of the public factories, which check the numbers.
    private Func<Int2, Matrix4x4> RestoreProjection() => Lens?.Kind switch
    {
        LensKind.Perspective => Camera.Perspective(Angle.Radians(Lens.Size), Lens.Near, Lens.Far).Projection,
        LensKind.Orthographic => Camera.Orthographic(Lens.Size, Lens.Near, Lens.Far).Projection,
        LensKind.PixelExact => Camera.PixelExact((int)Lens.Size).Projection,
        _ => Projection ?? throw new InvalidDataException("A camera needs a Lens or a Projection."),
    };
}

/// <summary>One of the engine's own passes, by its name, or else an asset.</summary>
internal readonly record struct SavedPass(string? BuiltIn, bool IsEnabled, RenderPass? Asset)
{
    public const string HdrName = "hdr";

    public static SavedPass Of(RenderPass pass) =>
        pass is ShadowPass or OverlayPass or ScenePass { Name: "scene", Target: null, Layers: null }
            ? new(pass.Name, pass.IsEnabled, null)
            : new(null, pass.IsEnabled, pass);

    public RenderPass Restore() => BuiltIn switch
    {
        "shadows" => new ShadowPass { IsEnabled = IsEnabled },
        "scene" => new ScenePass { IsEnabled = IsEnabled },
        "overlay" => new OverlayPass { IsEnabled = IsEnabled },
        _ => Asset ?? throw new InvalidDataException("A pass is \"shadows\", \"scene\", \"overlay\" or an Asset."),
    };
}

internal readonly record struct SavedHdr(float Bloom, float BloomThreshold, bool HasFxaa, ToneMapping? ToneMapping)
{
    public void ApplyTo(HdrEffects stage)
    {
        stage.Bloom = Bloom;
        stage.BloomThreshold = BloomThreshold;
        stage.HasFxaa = HasFxaa;
        stage.ToneMapping = ToneMapping;
    }
}
