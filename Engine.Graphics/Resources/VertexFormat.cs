using Engine.Graphics.Shaders;

namespace Engine.Graphics.Resources;

/// <summary>How one number of a vertex is stored.</summary>
public enum VertexComponent
{
    /// <summary>Signed, 8 bits.</summary>
    SByte,

    /// <summary>Unsigned, 8 bits.</summary>
    Byte,

    /// <summary>Signed, 16 bits.</summary>
    Short,

    /// <summary>Unsigned, 16 bits.</summary>
    UShort,

    /// <summary>Signed, 32 bits.</summary>
    Int,

    /// <summary>Unsigned, 32 bits.</summary>
    UInt,

    /// <summary>A 16-bit float.</summary>
    Half,

    /// <summary>A 32-bit float.</summary>
    Float,
}

/// <summary>The part of a vertex that feeds one shader attribute.</summary>
/// <param name="Name">The attribute's name in the shader.</param>
/// <param name="Component">How each number is stored.</param>
/// <param name="Count">The numbers in it, or in each column of a matrix: 1 to 4.</param>
/// <param name="Offset">Where it starts in the vertex, in bytes.</param>
/// <param name="Normalized">Whether integers are read as 0..1, or -1..1 if signed.</param>
/// <param name="Columns">1, or the columns of a matrix.</param>
public sealed record VertexField(
    string Name, VertexComponent Component, int Count, int Offset, bool Normalized, int Columns)
{
    internal int ComponentBytes => Component switch
    {
        VertexComponent.SByte or VertexComponent.Byte => 1,
        VertexComponent.Short or VertexComponent.UShort or VertexComponent.Half => 2,
        _ => 4,
    };

    internal int End => Offset + (Columns * Count * ComponentBytes);

    internal bool IsInteger => Component < VertexComponent.Half && !Normalized;

    internal bool IsSigned => Component is VertexComponent.SByte or VertexComponent.Short or VertexComponent.Int;
}

/// <summary>Binds the fields of a vertex struct to shader attributes. Each <c>Add</c> returns a new format.</summary>
public sealed class VertexFormat
{
    private readonly VertexField[] _fields;

    /// <summary>A format with no fields.</summary>
    public VertexFormat() => _fields = [];

    private VertexFormat(VertexField[] fields) => _fields = fields;

    /// <summary>The fields, in the order added.</summary>
    public IReadOnlyList<VertexField> Fields => _fields;

    /// <summary>Adds a scalar, vector or matrix of 32-bit numbers, by default straight after the last field.</summary>
    public VertexFormat Add<T>(string name, int? offset = null)
        where T : unmanaged
    {
        var type = typeof(T) != typeof(bool)
            ? UniformTypes.Of<T>()
            : throw new ArgumentException($"Vertex field {name} cannot be a bool. Use an int or a float.");
        return type switch
        {
            >= UniformType.Matrix2 => Add(name, VertexComponent.Float, type.Rows, offset: offset, columns: type.Rows),
            >= UniformType.UInt => Add(name, VertexComponent.UInt, type - UniformType.UInt + 1, offset: offset),
            >= UniformType.Int => Add(name, VertexComponent.Int, type - UniformType.Int + 1, offset: offset),
            _ => Add(name, VertexComponent.Float, type - UniformType.Float + 1, offset: offset),
        };
    }

    /// <summary>
    /// Adds a field of any component type, by default straight after the last one. See <see cref="VertexField"/>.
    /// </summary>
    public VertexFormat Add(
        string name, VertexComponent component, int count, bool normalized = false, int? offset = null, int columns = 1)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var field = new VertexField(
            name, component, count, offset ?? (_fields.Length == 0 ? 0 : _fields[^1].End), normalized, columns);
        string? fault = null;
        if (!Enum.IsDefined(component))
        {
            fault = $"{component} is not a component type";
        }
        else if (count is < 1 or > 4 || columns is < 1 or > 4)
        {
            fault = $"it has {columns} columns of {count}, and each must be 1 to 4";
        }
        else if (field.Offset is < 0 or > 65536)
        {
            fault = $"its offset is {field.Offset}, outside 0 to 65536";
        }
        else if (normalized && component >= VertexComponent.Half)
        {
            fault = "only integers can be normalised";
        }
        else if (Find(name) is not null)
        {
            fault = "the format already has a field of that name";
        }

        return fault is null
            ? new([.. _fields, field])
            : throw new ArgumentException($"Cannot add vertex field {name}: {fault}.");
    }

    internal VertexField? Find(string name)
    {
        foreach (var field in _fields)
        {
            if (field.Name == name)
            {
                return field;
            }
        }

        return null;
    }
}
