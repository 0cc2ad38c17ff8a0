using System.Runtime.CompilerServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Passes;

namespace Engine.Graphics.Materials;

/// <summary>
/// Passes that keep a camera's light above 1, spread it as bloom, map its tones once for the whole picture and smooth
/// its edges. What is placed on the screen is drawn after them. <c>camera.UseHdr()</c> makes one.
/// </summary>
public sealed class HdrEffects
{
    // Each is half the size of the last, from a quarter of the view.
    private const int BloomLevels = 5;

    private static readonly ConditionalWeakTable<RenderPass, HdrEffects> _byTonePass = [];

    private readonly PassList _passes;
    private readonly PixelFormat? _formatBefore;
    private readonly List<EffectPass> _bloom = [];
    private readonly EffectPass _tone = new("tone mapping", HdrShaders.Tone);
    private readonly EffectPass _fxaa = new("FXAA", HdrShaders.Fxaa);

    internal HdrEffects(PassList passes)
    {
        _passes = passes;
        _formatBefore = passes.ColorFormat;
        CreateBloom();
        Bloom = 0.3f;
        BloomThreshold = 1;

        // While bloom is off no pass draws its picture, and this stands in.
        _tone.Uniforms.Set("uBloom", HdrShaders.Black);
        _byTonePass.Add(_tone, this);
        passes.ColorFormat = PixelFormat.Rgba16Float;
        passes.AddBeforeOverlay([.. _bloom, _tone, _fxaa]);
    }

    /// <summary>
    /// The share of the light above <see cref="BloomThreshold"/> that is added as a glow; 0.3 unless set. At 0 it costs
    /// nothing.
    /// </summary>
    public float Bloom
    {
        get;
        set
        {
            field = Require.Strength(value);
            _tone.Uniforms.Set("uBloomStrength", field / BloomLevels);
            foreach (var pass in _bloom)
            {
                pass.IsEnabled = field > 0;
            }
        }
    }

    /// <summary>The light, after exposure, above which things glow; 1, full white, unless set.</summary>
    public float BloomThreshold
    {
        get;
        set
        {
            field = Require.Strength(value);
            _bloom[0].Uniforms.Set("uBloomThreshold", field);
        }
    }

    /// <summary>
    /// The camera's own curve and exposure. Null for the world's, or the neutral curve if it has none.
    /// </summary>
    public ToneMapping? ToneMapping { get; set; }

    /// <summary>Whether edges are smoothed afterwards; true unless set.</summary>
    public bool HasFxaa { get => _fxaa.IsEnabled; set => _fxaa.IsEnabled = value; }

    /// <summary>Takes its passes out of the camera's list.</summary>
    public void Remove()
    {
        if (_passes.Remove(_tone))
        {
            _bloom.ForEach(pass => _passes.Remove(pass));
            _passes.Remove(_fxaa);
            _passes.ColorFormat = _formatBefore;
        }
    }

    internal bool MapsTones => _tone.IsEnabled;

    internal static HdrEffects? Of(Camera? camera)
    {
        for (var i = 0; camera is not null && i < camera.Passes.Count; i++)
        {
            if (camera.Passes[i] is EffectPass pass && _byTonePass.TryGetValue(pass, out var stage))
            {
                return stage;
            }
        }

        return null;
    }

    /// <summary>The bright parts are halved again and again, and each size is added to one glow.</summary>
    internal bool Owns(RenderPass pass) => pass == _tone || pass == _fxaa || _bloom.Contains(pass);

    private void CreateBloom()
    {
        var scale = 0.5f;
        var glow = new PassTarget("uBloom") { Scale = 0.25f };
        _bloom.Add(new("bloom: bright parts", HdrShaders.Bright) { Target = new("uBloomLevel") { Scale = scale } });
        for (var level = 0; level < BloomLevels; level++)
        {
            scale /= 2;
            _bloom.Add(new("bloom: halve", HdrShaders.Halve) { Target = new("uBloomLevel") { Scale = scale } });
            var blend = level == 0 ? Blend.Opaque : Blend.Additive;
            _bloom.Add(new("bloom: add", HdrShaders.Enlarge) { Target = glow, Blend = blend });
        }
    }
}

/// <summary>Gives cameras an <see cref="HdrEffects"/>.</summary>
public static class HdrExtensions
{
    /// <summary>Adds an HDR stage after the camera's scene and effects, or returns the one that it has.</summary>
    public static HdrEffects UseHdr(this Camera camera)
    {
        ArgumentNullException.ThrowIfNull(camera);
        return HdrEffects.Of(camera) ?? new(camera.Passes);
    }
}
