using System.Collections.Concurrent;
using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Materials;

internal sealed class StartsSkyAttribute : StartsSystemAttribute
{
    public override void Start(World world) => world.Service(static world => new SkySystem(world));
}

/// <summary>Draws each <see cref="Skybox"/> as one triangle over the whole view.</summary>
internal sealed class SkySystem
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        out vec3 vDirection;
        void main() {
            vec2 at = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
            mat4 p = uProjectionMatrix;

            // Parallel rays would all show one texel, so an orthographic camera gets a view of 60 degrees.
            vec3 ray = p[2][3] == 0.0 ? vec3(at.x * p[1][1] / p[0][0], at.y, -1.732) : vec3((at + p[2].xy) / vec2(p[0][0], p[1][1]), -1.0);
            vDirection = (ray * mat3(uModelviewMatrix)) * vec3(1.0, 1.0, -1.0);
            gl_Position = vec4(at, 0.5, 1.0);
        }
        """;

    private const string Fragment = """
        uniform samplerCube uSky;
        in vec3 vDirection;
        out vec4 color;
        void main() { color = vec4(toSrgb(toneMap(DECODE(textureLod(uSky, vDirection, 0.0).rgb))), 1.0); }
        """;

    private static readonly ConcurrentDictionary<(bool Decodes, int Lighting), ShaderProgram> _programs = [];

    private readonly Shape _triangle = new(Primitive.Triangles, 3) { BuiltInLabel = "sky" };
    private readonly Dictionary<int, (Entity Entity, Skybox Sky)> _drawn = [];
    private readonly ChangeFeed<Skybox> _skies;
    private readonly World _world;

    public SkySystem(World world)
    {
        (_world, _skies) = (world, new(world));
        Scene.Of(world).Emitters.Add<Skybox>(Update);
    }

    private static ShaderProgram ProgramFor(bool decodes, int lighting) => _programs.GetOrAdd((decodes, lighting), static key => new(
        "sky", Vertex, $"#define DECODE {(key.Decodes ? "toLinear" : "vec3")}\n{LightingFeatures.Unpack(key.Lighting).ToGlsl()}{Srgb.Glsl}{ToneMapping.Glsl}{Fragment}")
    {
        Specialize = key.Lighting != 0 ? null : lighting => ProgramFor(key.Decodes, LightingFeatures.Unpack(lighting).Curve is null ? 0 : lighting),
    });

    private void Update()
    {
        _skies.Collect();
        foreach (var id in _skies.Ids)
        {
            var (sky, before) = (_skies.FindOrDefault(id), _drawn.GetValueOrDefault(id));
            if (sky is not null && (sky != before.Sky || !before.Entity.IsAlive))
            {
                var material = new Material(ProgramFor(Srgb.NeedsDecoding(sky.Texture), 0))
                {
                    Order = DrawOrder.Background,
                    State = new() { DepthTest = false, Cull = CullMode.None },
                };
                material.Uniforms.Set("uSky", sky.Texture);
                _drawn[id] = (_world.EntityAt(id), sky);
                EmittedParts.Set(_world.EntityAt(id), Emitter.Sky, new Part(_triangle, material));
            }
            else if (sky is null && _drawn.Remove(id) && before.Entity.IsAlive)
            {
                EmittedParts.Set(before.Entity, Emitter.Sky);
            }
        }

        _skies.Clear();
    }
}
