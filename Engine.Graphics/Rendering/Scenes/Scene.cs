using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Drawing;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>A world as retained batches. It knows no device, and any number of renderers can draw it.</summary>
internal sealed class Scene : GraphicsResource
{
    private static readonly QueryDescription _cameraQuery = new QueryDescription().WithAll<Camera>();
    private readonly SceneResolver _resolver;

    private Scene(World world)
    {
        BuiltInLabel = "scene tables";
        Hierarchy = HierarchySystem.Of(world);
        Emitters = new(world);
        Sources = new(world, Values);
        Sequence = new(Store, Hierarchy.Order);
        _resolver = new(Hierarchy, Sources, Values, Store, Sequence);
    }

    public HierarchySystem Hierarchy { get; }

    public Emitters Emitters { get; }

    public ValueTable Values { get; } = new();

    public BatchStore Store { get; } = new();

    public SceneSources Sources { get; }

    public DrawSequence Sequence { get; }

    /// <summary>The active cameras, in drawing order.</summary>
    public List<(Camera Camera, Entity Entity, long Place)> Cameras { get; } = [];

    public ILighting? Lighting { get; private set; }

    /// <summary>Counts the frames that any renderer has drawn of it.</summary>
    public long FramesDrawn { get; set; }

    public static Scene Of(World world) => world.Service(static world => new Scene(world));

    /// <summary>Sets <see cref="Lighting"/>, with the uniforms that it supplies to each view.</summary>
    public void UseLighting(ILighting lighting, params ReadOnlySpan<string> names)
    {
        Lighting = lighting;
        foreach (var name in names)
        {
            _resolver.AddViewName(UniformNames.IdOf(name));
        }
    }

    /// <summary>Takes in everything that has changed in the world.</summary>
    public void Update()
    {
        Hierarchy.World.RequireUnlocked();
        if (Lighting is null)
        {
            LightingHook.Start(Hierarchy.World);
        }

        Emitters.Update();
        Sources.Sync(_resolver);
        Hierarchy.Update();
        FindCameras();
        _resolver.SetFeatures(Lighting?.Update() ?? 0);
        _resolver.Update();
    }

    private protected override void OnDisposed() => Sources.Dispose();

    private void FindCameras()
    {
        Cameras.Clear();
        foreach (var chunk in Hierarchy.World.Chunks(_cameraQuery))
        {
            for (var i = 0; i < chunk.Count; i++)
            {
                var (camera, entity) = (chunk.Read<Camera>()[i], chunk.EntityAt(i));
                if (camera is null || !entity.IsActive)
                {
                    continue;
                }

                Cameras.Add((camera, entity, Hierarchy.Order.Enter(entity.Id)));
                foreach (var entry in camera.Uniforms.Entries)
                {
                    _resolver.AddViewName(entry.NameId != UniformNames.Modelview
                        ? entry.NameId
                        : throw new GraphicsException($"The camera of {entity} cannot set uModelviewMatrix. Set uViewMatrix, or move its Transform."));
                }
            }
        }

        Cameras.Sort(static (a, b) => (a.Camera.Order, a.Place).CompareTo((b.Camera.Order, b.Place)));
    }
}
