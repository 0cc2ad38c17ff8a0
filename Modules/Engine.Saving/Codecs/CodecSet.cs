using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Engine.Core.Ecs;

namespace Engine.Saving.Codecs;

/// <summary>Finds the codec for each type. Only listed types get one, so a file can create nothing else.</summary>
internal sealed class CodecSet(SavedTypes types)
{
    private readonly Dictionary<Type, SavedType> _byType = types.All.ToDictionary(each => each.Type);
    private readonly Dictionary<string, SavedType> _byName = types.All.ToDictionary(each => each.Name);
    private readonly Dictionary<Type, Codec> _codecs = [];
    private readonly Dictionary<SavedType, Codec> _contents = [];

    public SavedTypes Types => types;

    /// <summary>Whether no type has been listed since it was made.</summary>
    public bool IsCurrent => _byType.Count == types.All.Count;

    public SavedType? Find(Type type) => _byType.GetValueOrDefault(type);

    /// <summary>By its exact name, or else as a person may have typed it.</summary>
    public SavedType? Find(string name) => _byName.GetValueOrDefault(name)
        ?? types.All.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public bool IsAsset(Type type) => types.IsAsset(type);

    public bool HasStandIn(Type type) => Find(type) is { } listed && listed.StoredType != type && !IsAsset(type);

    public Codec For(Type type)
    {
        if (!_codecs.TryGetValue(type, out var codec))
        {
            codec = Create(type);
            _codecs[type] = codec;
        }

        return codec;
    }

    public Codec ContentsOf(SavedType listed)
    {
        if (!_contents.TryGetValue(listed, out var codec))
        {
            codec = new ListedCodec(listed, this);
            _contents[listed] = codec;
        }

        return codec;
    }

    /// <summary>The codec for what is written in a listed type's place.</summary>
    public Codec StoredFormOf(SavedType listed)
    {
        var stored = listed.StoredType;
        if (stored == listed.Type)
        {
            return PlainCodecs.For(stored) ?? CollectionCodec(stored) ?? new FieldsCodec(stored, listed.Version, this);
        }

        // A stand-in is written in place, and needs no listing of its own.
        if ((PlainCodecs.For(stored) ?? CollectionCodec(stored)) is { } builtIn)
        {
            return builtIn;
        }

        var isAsset = IsAsset(stored) || (stored.IsClass && Find(stored) is null && Member.GoesByPublicMembers(stored));
        if (isAsset || Nullable.GetUnderlyingType(stored) is not null)
        {
            return For(stored);
        }

        return Find(stored) is { } other ? ContentsOf(other) : new FieldsCodec(stored, listed.Version, this);
    }

    private Codec Create(Type type)
    {
        var listed = Find(type);
        var isChanged = listed is not null && (listed.Version > 1 || listed.StoredType != type);
        if (!isChanged && PlainCodecs.For(type) is { } plain)
        {
            return plain;
        }

        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return new NullableCodec(For(inner));
        }

        if (type.IsValueType || type.IsPointer)
        {
            return listed is not null ? ContentsOf(listed) : throw new NotSupportedException(
                $"Its type is not listed: call Types.Add<{type.Name}>(), or mark the field [NonSerialized].");
        }

        var contents = listed is null || IsAsset(type) ? CollectionCodec(type) : ContentsOf(listed);
        return new ReferenceCodec(type, contents, this);
    }

    // Native AOT keeps these constructors for each list and dictionary that the game's own code makes.
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(List<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(Dictionary<,>))]
    [UnconditionalSuppressMessage(
        "Trimming", "IL2067", Justification = "The constructors are kept by the attributes above.")]
    [UnconditionalSuppressMessage(
        "AOT", "IL3050", Justification = "Only for a field of an interface type; the manual says so.")]
    private Codec? CollectionCodec(Type type)
    {
        if (type.IsSZArray)
        {
            return new ListCodec(For(type.GetElementType()!), count => Array.CreateInstanceFromArrayType(type, count));
        }

        var definition = type.IsConstructedGenericType ? type.GetGenericTypeDefinition() : null;
        var items = type.GenericTypeArguments;
        if (definition == typeof(List<>))
        {
            return new ListCodec(For(items[0]), _ => (IList)Activator.CreateInstance(type)!);
        }

        if (definition == typeof(IReadOnlyList<>))
        {
            return new ListCodec(For(items[0]), count => Array.CreateInstance(items[0], count));
        }

        if (definition == typeof(Dictionary<,>))
        {
            return new DictionaryCodec(
                For(items[0]), For(items[1]), () => (IDictionary)Activator.CreateInstance(type)!);
        }

        return null;
    }
}
