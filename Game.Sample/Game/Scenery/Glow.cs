namespace Game.Sample.Game.Scenery;

/// <summary>
/// Makes the bright parts of a camera's picture glow. One pass keeps them in a small picture, two blur that across
/// and down, and the last adds it over the scene, under the HUD.
/// </summary>
internal static class Glow
{
    private const string KeepBright = """
        uniform sampler2D uColor;
        in vec2 vAt;
        out vec4 color;
        vec3 bright(vec2 at) {
            vec3 picture = texture(uColor, at).rgb;
            return picture * smoothstep(0.75, 0.95, max(picture.r, max(picture.g, picture.b)));
        }
        void main() {
            // Four reads cover the pixels that one of these stands for, so thin things do not flicker.
            vec2 across = 0.25 * dFdx(vAt), down = 0.25 * dFdy(vAt);
            vec3 sum = bright(vAt - across - down) + bright(vAt + across - down);
            sum += bright(vAt - across + down) + bright(vAt + across + down);
            color = vec4(0.25 * sum, 1.0);
        }
        """;

    private const string Blur = """
        uniform sampler2D uGlow;
        uniform vec2 uAlong;
        in vec2 vAt;
        out vec4 color;
        vec3 pair(vec2 apart) { return texture(uGlow, vAt + apart).rgb + texture(uGlow, vAt - apart).rgb; }
        void main() {
            vec2 texel = uAlong / vec2(textureSize(uGlow, 0));
            color = vec4(0.32 * pair(0.7 * texel) + 0.22 * pair(2.4 * texel) + 0.1 * pair(4.4 * texel), 1.0);
        }
        """;

    private const string Show = """
        uniform sampler2D uGlow;
        in vec2 vAt;
        out vec4 color;
        void main() { color = texture(uGlow, vAt); }
        """;

    public static void AddTo(Camera camera)
    {
        var glow = new PassTarget("uGlow") { Height = 180 };
        var bright = new EffectPass("bright parts", KeepBright) { Target = glow };
        var across = new EffectPass("blur", Blur) { Target = glow };
        var down = new EffectPass("blur down", sameShaderAs: across) { Target = glow };
        across.Uniforms.Set("uAlong", Vector2.UnitX);
        down.Uniforms.Set("uAlong", Vector2.UnitY);
        camera.Passes.AddBeforeOverlay(bright, across, down, new EffectPass("glow", Show) { Blend = Blend.Additive });
    }
}
