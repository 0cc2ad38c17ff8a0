using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// A clear, or <see cref="Count"/> instances of one shape whose words start at <see cref="FirstWord"/>.
/// </summary>
internal struct DrawCommand
{
    /// <summary>Gives the state and the shape. Instances may be from other batches that have the same.</summary>
    public Batch Batch;
    public TextureGroup Textures;
    public InstanceLayout Layout;

    /// <summary>One of its items, for errors and tools.</summary>
    public ItemId Sample;

    /// <summary>Which of its phase's tables has its instances.</summary>
    public int Table;
    public int FirstWord;
    public int Count;
}

/// <summary>
/// Some of the items that a view sees, put in an order and turned into draw commands. It is told of items one by one,
/// and patches what it has.
/// </summary>
internal abstract class RenderPhase
{
    public abstract ReadOnlySpan<DrawCommand> Commands { get; }

    public abstract ReadOnlySpan<InstanceTable> Tables { get; }

    /// <summary>Rises when its commands, or their textures, change.</summary>
    public long Version { get; protected set; }

    public abstract void Clear();

    public abstract void Add(ItemId item, Batch batch, PhaseContext context);

    /// <summary>The scene may know nothing of the item any more.</summary>
    public abstract void Remove(ItemId item);

    /// <summary>Brings the commands up to date with what was added and removed, and with what has moved.</summary>
    public abstract void Commit(PhaseContext context);
}
