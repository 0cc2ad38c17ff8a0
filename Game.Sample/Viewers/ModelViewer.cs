namespace Game.Sample.Viewers;

/// <summary>
/// Shows a model framed, turning and animated. Space plays its next animation, V shows its next variant, and B shows or
/// hides back faces.
/// </summary>
internal static class ModelViewer
{
    private static readonly Angle _fieldOfView = Angle.Degrees(35);

    public static bool Accepts(string path)
    {
        using var file = File.OpenRead(path);
        Span<byte> start = stackalloc byte[4];
        return Path.GetExtension(path).ToUpperInvariant() is ".GLTF" or ".GLB" or ".OBJ" ||
            (file.Read(start) == 4 && start.SequenceEqual("glTF"u8));
    }

    /// <param name="path">The model.</param>
    /// <param name="assets">The folder whose files it may name, if that is not its own.</param>
    public static Model Load(string path, string? assets)
    {
        var model = assets is null
            ? Model.Load(path)
            : Model.Load(AssetSource.Folder(assets), Path.GetRelativePath(assets, path));
        return model.Bounds.IsEmpty
            ? throw new InvalidDataException($"Cannot view '{path}': its scene has no mesh.")
            : model;
    }

    public static void Build(App app, Model model, string path)
    {
        var world = app.World;
        var bounds = model.Animations.Take(16)
            .Select(model.MeasureBounds)
            .Aggregate(model.Bounds, (all, box) => all.Including(box.Min).Including(box.Max));

        // At a diagonal of 2, one set of lights and clip planes suits a model of any size.
        var scale = bounds.Size.Length() is > 0 and var diagonal ? 2 / diagonal : 1;
        var root = model.Spawn(world, Transform.At(-bounds.Center * scale).Scaled(scale));

        // An OBJ file cannot say that it has two sides, and a flat one would vanish for half of each turn.
        var size = bounds.Size * scale;
        root.Add(
            new StateTable
            {
                Cull = Vector3.LessThanAny(size, new(0.01f)) &&
                    path.EndsWith(".obj", StringComparison.OrdinalIgnoreCase)
                    ? CullMode.None
                    : null,
            });
        var studio = Skybox.Gradient(Color.White, Color.FromHex(0xC4C8D0), Color.FromHex(0x605C58));
        world.Create(new AmbientLight(Color.White, 0.5f) { Environment = studio.Texture }, new ToneMapping());
        var lens = Camera.Perspective(_fieldOfView, 0.05f, 100);
        lens.Background = Color.FromHex(0x343842);
        var camera = world.Create(lens, Transform.Identity);
        world.Create(new DirectionalLight(Color.White, 0.7f), Transform.LookAt(new(-2.5f, 3.5f, 3), Vector3.Zero))
            .SetParent(camera);

        var orbit = new OrbitCamera { Yaw = Angle.Degrees(25), Pitch = Angle.Degrees(15), Spin = Angle.Degrees(15) };
        orbit.Frame(
            Bounds.Around(default, size == default ? Vector3.One : size),
            _fieldOfView,
            (float)app.Renderer.Size.X / app.Renderer.Size.Y);
        var next = Play(root, model, 0);
        var variant = -1;
        app.OnUpdate(time =>
        {
            orbit.Update(camera, app.Input, time.Delta);
            next = app.Input.WasPressed(Key.Space) ? Play(root, model, next) : next;
            if (app.Input.WasPressed(Key.V) && model.Variants.Count > 0)
            {
                variant = (variant + 1) % model.Variants.Count;
                model.SetVariant(root, model.Variants[variant]);
            }

            if (app.Input.WasPressed(Key.B))
            {
                root.Set(new StateTable { Cull = root.Read<StateTable>().Cull is null ? CullMode.None : null });
            }
        });
    }

    /// <summary>
    /// Plays a clip together with those after it that move other things, and returns the first that it left out.
    /// </summary>
    private static int Play(Entity root, Model model, int first)
    {
        var clips = model.Animations;
        if (clips.Count == 0)
        {
            return 0;
        }

        var animator = root.Read<Animator>();
        animator.Play(clips[first], fade: animator.Clip is null ? 0 : 0.25f);
        var next = first + 1;
        for (; next < clips.Count && !clips.Take(first..next).Any(clips[next].Overlaps); next++)
        {
            animator.PlayAlso(clips[next]);
        }

        return next % clips.Count;
    }
}
