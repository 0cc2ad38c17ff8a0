namespace Game.Sample.Examples;

internal static class LightingExample
{
    private const int Fireflies = 300;

    private static readonly Shape _ball = Shape.Sphere(1, 24, 48);

    public static void Build(App app)
    {
        var world = app.World;
        AddDusk(world);
        AddYard(world);
        AddBalls(world);
        AddColumn(world);
        var lamps = AddLamps(world);

        var lens = Camera.Perspective(Angle.Degrees(45));
        var hdr = lens.UseHdr();
        var camera = world.Create(lens, Transform.Identity);
        var torch = world.Create(new SpotLight(Color.White, 60, range: 30)).SetParent(camera);
        torch.SetEnabled(false);
        var orbit = new OrbitCamera
        {
            Target = new(0, 1.1f, 0),
            Distance = 10.5f,
            Yaw = Angle.Degrees(20),
            Pitch = Angle.Degrees(12),
            Spin = Angle.Degrees(6),
        };

        // A game would pass a time limit in each frame, and show the progress that comes back.
        world.Uniforms.Set("uTime", 0f);
        app.Renderer.Warm(world);
        app.OnUpdate(time =>
        {
            world.Uniforms.Set("uTime", (float)time.Total);
            lamps.Get<Transform>().RotateY(time.Delta * 0.1f);
            orbit.Update(camera, app.Input, time.Delta);
            if (app.Input.WasPressed(Key.T))
            {
                torch.SetEnabled(!torch.IsActive);
            }

            if (app.Input.WasPressed(Key.B))
            {
                hdr.Bloom = hdr.Bloom > 0 ? 0 : 0.3f;
            }
        });
    }

    private static void AddDusk(World world)
    {
        var haze = Color.FromHex(0xB08C80);
        var sky = Skybox.Gradient(Color.FromHex(0x24407C), Color.FromHex(0xE8A47C), Color.FromHex(0x3A3438));
        world.Create(sky, new AmbientLight(Color.White, 0.7f) { Environment = sky.Texture });
        world.Create(new Fog(haze, distance: 130) { Start = 10, HalvingHeight = 4, HorizonAngle = Angle.Degrees(8) });
        var sun = new DirectionalLight(Color.FromHex(0xFFD8A8), 1.1f)
        {
            CastsShadows = true,
            HasSoftShadows = true,
            ShadowCascades = 3,
            ShadowDistance = 70,
            ShadowMapSize = 1024,
        };
        world.Create(sun, Transform.LookAt(new(-5, 2.6f, 1.5f), Vector3.Zero));
    }

    private static void AddYard(World world)
    {
        // The floor's normal map cuts it into tiles.
        var bevels = Draw((x, y) => new(0.5f + Bevel(x), 0.5f - Bevel(y), 1));
        var tiles = new SurfaceMap(bevels) { Transform = Matrix3x2.CreateScale(300) };
        var stone = new Surface { Color = Color.FromHex(0x7C7F86), Roughness = 0.7f, NormalMap = tiles };
        world.Create(Shape.Rectangle(300, 300, Facing.PositiveY), Material.From(stone), new CastsShadow(false));

        // Pillars spiral out through the cascades and into the fog.
        var pillars = world.Create(Material.Lit(Color.FromHex(0xB8B0A4)));
        var pillar = Shape.Box(new Vector3(0.8f, 4, 0.8f));
        for (var i = 0; i < 40; i++)
        {
            var (sine, cosine) = MathF.SinCos(i * 2.4f);
            world.Create(pillar, Transform.At(sine * (13 + i), 2, cosine * (13 + i))).SetParent(pillars);
        }

        var holes = Draw((x, y) => Color.White with { A = Vector2.Distance(new(x, y), new(0.5f)) / 0.72f });
        var fence = new Surface
        {
            Color = Color.FromHex(0x4C9A8A),
            ColorMap = new(holes) { Transform = Matrix3x2.CreateScale(5, 3) },
            AlphaMode = AlphaMode.Mask,
            IsDoubleSided = true,
        };
        world.Create(Shape.Rectangle(3.3f, 2, Facing.PositiveX), Material.From(fence), Transform.At(-4.4f, 1, 1));
    }

    private static void AddBalls(World world)
    {
        // The five metals share a program and a draw call, and so do the five paints.
        for (var i = 0; i < 5; i++)
        {
            var gold = new Surface { Color = Color.FromHex(0xFFD890), Metallic = 1, Roughness = 0.08f + (i * 0.2f) };
            var paint = new Surface { Color = Color.FromHex(0xC8322C), Clearcoat = 1, ClearcoatRoughness = i * 0.12f };
            world.Create(_ball, Material.From(gold), Transform.At((i - 2) * 1.4f, 0.5f, -0.8f));
            world.Create(_ball, Material.From(paint), Transform.At((i - 2) * 1.4f, 0.5f, 1.2f));
        }

        var glass = new Surface
        {
            Transmission = 1,
            Roughness = 0.05f,
            Thickness = 0.8f,
            AttenuationColor = Color.FromHex(0xA8E0FF),
            AttenuationDistance = 3,
        };
        world.Create(_ball, Material.From(glass), Transform.At(-0.4f, 0.7f, 3.6f).Scaled(1.4f));
    }

    private static void AddColumn(World world)
    {
        var jelly = new Surface
        {
            Shading = Shading.Matte,
            VertexCode = """
                uniform float uTime;
                void changeVertex(inout vec3 position, inout vec3 normal) {
                    position.xz += 0.15 * sin(3.0 * position.y - 2.0 * uTime);
                }
                """,
            ColorCode = """
                void changeColor(inout vec4 color) {
                    color.rg *= 0.1 + 0.9 * step(0.5, fract(3.0 * vLocalPosition.y));
                }
                """,
        };
        world.Create(_ball, Material.From(jelly), Transform.At(-1.5f, 1.5f, -3.5f).Scaled(0.8f, 3, 0.8f));
    }

    /// <summary>Returns what the lamps turn with.</summary>
    private static Entity AddLamps(World world)
    {
        var group = world.Create(Transform.Identity, new CastsShadow(false));
        var glowing = Material.From(new Surface { Color = Color.Black, Emissive = Color.White, EmissiveStrength = 12 });
        var bulb = Shape.Sphere(0.1f, 4, 8);
        Color[] colors = [Color.Cyan, Color.Magenta, Color.Orange, Color.FromHex(0xA0FF60)];
        for (var i = 0; i < Fireflies; i++)
        {
            var color = colors[i % colors.Length];
            var (sine, cosine) = MathF.SinCos(i * 2.4f);
            var radius = MathF.Sqrt(30 + (3 * i));
            var place = Transform.At(sine * radius, 0.35f, cosine * radius);
            var tint = new Uniforms().Set("uEmissive", color);
            world.Create(new PointLight(color, 0.15f, range: 1.5f), bulb, glowing, tint, place).SetParent(group);
        }

        var lantern = new PointLight(Color.FromHex(0xFFE0B0), 3, range: 7) { CastsShadows = true, ShadowMapSize = 256 };
        world.Create(lantern, bulb, glowing, Transform.At(0.7f, 1.5f, 0.2f).Scaled(2)).SetParent(group);
        var beam = new SpotLight(Color.FromHex(0x80B0FF), 50, range: 14) { CastsShadows = true };
        world.Create(beam, Transform.LookAt(new(3, 4, -2), new(-2, 0, 2)));
        return group;
    }

    private static float Bevel(float at) => at switch
    {
        < 0.04f => -0.3f,
        > 0.96f => 0.3f,
        _ => 0,
    };

    private static Texture Draw(Func<float, float, Color> colorAt)
    {
        var image = new Image(64, 64);
        for (var i = 0; i < 64 * 64; i++)
        {
            image.SetPixel(i % 64, i / 64, colorAt(((i % 64) + 0.5f) / 64, ((i / 64) + 0.5f) / 64));
        }

        return new(image, mipmaps: true);
    }
}
