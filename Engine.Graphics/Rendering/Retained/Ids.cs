namespace Engine.Graphics.Rendering.Retained;

// Each id turns into an int by itself, to index an array, but no int or other id turns into one. 0 means none.

/// <summary>One place in the hierarchy. An entity has one node for each place where it appears.</summary>
internal readonly record struct NodeId(int Value)
{
    public static implicit operator int(NodeId id) => id.Value;
}

/// <summary>One shape, or one clear, at one node.</summary>
internal readonly record struct ItemId(int Value)
{
    public bool Exists => Value != 0;

    public static implicit operator int(ItemId id) => id.Value;
}

internal readonly record struct BatchId(int Value)
{
    public bool Exists => Value != 0;

    public static implicit operator int(BatchId id) => id.Value;
}

/// <summary>One drawable that an emitter has given an entity.</summary>
internal readonly record struct PartId(int Value)
{
    public bool Exists => Value != 0;

    public static implicit operator int(PartId id) => id.Value;
}

/// <summary>Where a value starts in the <see cref="ValueTable"/>.</summary>
internal readonly record struct ValueRow(int Value)
{
    public bool Exists => Value != 0;

    public static implicit operator int(ValueRow row) => row.Value;

    public ValueRow After(int rows) => new(Value + rows);
}
