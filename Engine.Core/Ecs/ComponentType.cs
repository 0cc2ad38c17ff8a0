namespace Engine.Core.Ecs;

/// <summary>A component's type, numbered once for the process.</summary>
internal abstract class ComponentType
{
    private static int _count;

    public int Id { get; } = Interlocked.Increment(ref _count) - 1;

    public abstract Type Type { get; }

    public abstract ComponentStore CreateStore();

    public override string ToString() => Type.Name;
}

internal sealed class ComponentType<T> : ComponentType
{
    public static readonly ComponentType<T> Instance = new();

    /// <summary>A constant to the optimising JIT.</summary>
    public static readonly int Number = Instance.Id;

    public override Type Type => typeof(T);

    public override ComponentStore CreateStore() => new ComponentStore<T>();
}

/// <summary>
/// Numbers each list of types that <c>Create</c> is called with, so that finding its archetype is one array read.
/// </summary>
internal static class Signature<TTuple>
{
    public static readonly int Id = Signatures.Next();
}

internal static class Signatures
{
    private static int _count;

    public static int Next() => Interlocked.Increment(ref _count) - 1;
}
