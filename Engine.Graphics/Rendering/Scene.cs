using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering;

/// <summary>
/// All that is kept of a world between frames, up to where each thing is. It knows no device, and any number of
/// renderers can draw it.
/// </summary>
internal sealed partial class Scene : GraphicsResource
{
    private readonly List<IExtractor> _extractors = [];
    private int _derivedLimit;
    private bool _isUpdating;

    private Scene(World world)
    {
        BuiltInLabel = "scene tables";
        Hierarchy = HierarchySystem.Of(world);
        Transforms = Hierarchy.Transforms;
        Derived = new(Values);
        ViewValues = new(Values);
        Uniforms = new(world, Values);
        Programs = new(Values);
        Items = new(Batches);
        Parts = new(this);
        Billboards = new(this);
        Relatives = new(this);
        Extents = new(Items, Parts, Hierarchy.Tree, Billboards);
        Index = new(Items, Extents, Transforms);
        Resolver = new(this);
        Cameras = new(Hierarchy);
    }

    public HierarchySystem Hierarchy { get; }

    public WorldTransforms Transforms { get; }

    public PartStore Parts { get; }

    public ValueTable Values { get; } = new();

    public DerivedValues Derived { get; }

    public ViewValues ViewValues { get; }

    public UniformTracker Uniforms { get; }

    public ProgramUses Programs { get; }

    public BatchStore Batches { get; } = new();

    public ItemStore Items { get; }

    public ItemExtents Extents { get; }

    public BillboardGroups Billboards { get; }

    public CameraRelatives Relatives { get; }

    public SceneResolver Resolver { get; }

    public SpatialIndex Index { get; }

    public CameraList Cameras { get; }

    public ILighting? Lighting { get; private set; }

    public IPoser? Poser { get; set; }

    /// <summary>Counts the frames that any renderer has drawn of it.</summary>
    public long FramesDrawn { get; private set; }

    public static Scene Of(World world) => world.Service(static world => new Scene(world));

    public Entity EntityOf(ItemId item) => Hierarchy.World.EntityAt(Hierarchy.Tree.EntityOf(Items[item].Node));

    /// <summary>
    /// Returns a number for it that sorts by <paramref name="order"/>, and then by when it was added.
    /// </summary>
    public long AddExtractor(IExtractor extractor, int order = 0)
    {
        _extractors.Add(extractor);
        return ((long)order << 32) + _extractors.Count;
    }

    /// <summary>For tools. The number is one that <see cref="AddExtractor"/> returned.</summary>
    public string NameOfEmitter(long number) => _extractors[(int)number - 1].Name;

    /// <summary>Sets <see cref="Lighting"/>, with the uniforms that it supplies to each view.</summary>
    public void UseLighting(ILighting lighting, params ReadOnlySpan<string> names)
    {
        Lighting = lighting;
        foreach (var name in names)
        {
            AddViewName(UniformNames.IdOf(name));
        }
    }

    /// <summary>Takes in everything that has changed in the world, for a frame.</summary>
    public void Update()
    {
        Hierarchy.World.RequireUnlocked();
        TakeInChanges();
    }

    /// <summary>
    /// The same between frames, even inside a query. The game may still write what has changed so far.
    /// </summary>
    public void LookAhead()
    {
        var world = Hierarchy.World;
        world.RequireCanQuery();
        if (_isUpdating)
        {
            throw new InvalidOperationException(
                "The world cannot be searched while it is being made ready to draw. Pick in a system.");
        }

        world.IsLookingAhead = true;
        try
        {
            TakeInChanges();
        }
        finally
        {
            world.IsLookingAhead = false;
        }
    }

    /// <summary>Brings the values that depend on a view's uniforms up to date for it.</summary>
    public void ApplyView(ViewUniforms uniforms)
    {
        try
        {
            ViewValues.Fill(uniforms);
            Derived.Refresh();
        }
        catch
        {
            // What needed the value at fault may be gone by the next frame.
            ForgetDerivedValues();
            throw;
        }
    }

    /// <summary>Does the upkeep that is spread over frames.</summary>
    public void EndFrame()
    {
        FramesDrawn++;
        Index.Settle();
        if (Batches.Sweep())
        {
            Programs.ForgetUnused();
        }

        if (FramesDrawn % BatchStore.IdleFrames == 0)
        {
            Parts.Sweep();
            Resolver.States.Sweep(Batches);
        }

        var mostWorthListing = 1024 + (Items.IdLimit / 4);
        Items.Edits.StartFrame(mostWorthListing);
        Moves.StartFrame(mostWorthListing);
        SortChanges.StartFrame(mostWorthListing);
    }

    private protected override void OnDisposed() => Uniforms.Dispose();

    private void TakeInChanges()
    {
        _isUpdating = true;
        try
        {
            Extract();
            Uniforms.Update(Resolver, Parts);
            Hierarchy.Update();
            Poser?.UpdateBounds();
            FollowCamerasAndLights();
            Resolve();
            UpdateIndex();
        }
        finally
        {
            _isUpdating = false;
        }
    }

    private void Extract()
    {
        Hierarchy.World.StartPlugins();

        // By index, since one may start another.
        for (var i = 0; i < _extractors.Count; i++)
        {
            _extractors[i].Extract();
        }
    }

    private void FollowCamerasAndLights()
    {
        if (Lighting is null)
        {
            LightingHook.Start(Hierarchy.World);
        }

        Cameras.Update();
        Relatives.Update();
        foreach (var camera in Cameras.Active)
        {
            AddViewNames(camera);
        }

        if (Programs.SetFeatures(Lighting?.Update() ?? 0))
        {
            Resolver.InvalidateAll();
        }
    }

    private void AddViewNames(ActiveCamera camera)
    {
        foreach (var entry in camera.Camera.Uniforms.Entries)
        {
            if (entry.NameId == UniformNames.Modelview)
            {
                throw new GraphicsException(
                    $"The camera of {camera.Entity} cannot set uModelviewMatrix. " +
                    $"Set uViewMatrix, or move its Transform.");
            }

            AddViewName(entry.NameId);
        }
    }

    // Items that would take this uniform from the world must now ask the view.
    private void AddViewName(int nameId)
    {
        if (ViewValues.AddName(nameId))
        {
            Resolver.InvalidateAll();
        }
    }

    private void Resolve()
    {
        if (Programs.ForgetEdited())
        {
            Resolver.InvalidateAll();
        }

        var havePiledUp = Derived.Count > _derivedLimit + 1024 + (Hierarchy.Tree.Traits.Length / 4);
        if (havePiledUp)
        {
            ForgetDerivedValues();
        }

        Resolver.Update();
        if (havePiledUp)
        {
            _derivedLimit = 2 * Derived.Count;
        }
    }

    private void ForgetDerivedValues()
    {
        Derived.Clear();
        ViewValues.ClearRows();
        Resolver.InvalidateAll();
    }
}
