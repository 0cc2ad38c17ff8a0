using Engine.Graphics.Shaders;
using Engine.Graphics.Shaders.Glsl;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>
/// One program in one scene. Each draw of it has a record: its node, then the row of each uniform that could be per
/// instance. Those whose rows turn out to differ become per instance; the rest are sent once.
/// </summary>
internal sealed class ProgramUse
{
    public readonly ShaderProgram Program;
    public readonly ProgramInterface Interface;
    public readonly int Number;
    public readonly int[] NameIds;

    /// <summary>By uniform: its place in a record, or 0 if it is never per instance.</summary>
    public readonly int[] Columns;

    /// <summary>By uniform: the row of its initialiser, or 0.</summary>
    public readonly int[] DefaultRows;

    public readonly int RecordLength = 1;
    public readonly int TextureCount;

    private readonly int[] _firstRows;

    public ProgramUse(ShaderProgram program, int number, ValueTable table, ValueTable.Allocator allocator)
    {
        (Program, Interface, Number) = (program, program.Interface, number);
        var uniforms = Interface.Uniforms;
        AlwaysPerInstance = LinkedProgram.AlwaysPerInstance(Interface);
        for (var i = 0; i < uniforms.Length; i++)
        {
            Varying |= program.AlwaysPerInstance.Contains(uniforms[i].Name) ? Interface.InstanceableMask & (1UL << i) : 0;
        }

        NameIds = [.. uniforms.Select(uniform => UniformNames.IdOf(uniform.Name))];
        (Columns, DefaultRows, _firstRows) = (new int[uniforms.Length], new int[uniforms.Length], new int[uniforms.Length]);
        for (var i = 0; i < uniforms.Length; i++)
        {
            var elements = Math.Max(1, uniforms[i].ArrayLength);
            if (uniforms[i].Type.IsTexture)
            {
                TextureCount += elements;
            }
            else if ((Interface.InstanceableMask & (1UL << i)) != 0)
            {
                Columns[i] = RecordLength++;
            }

            if (uniforms[i].Default is { } initial)
            {
                DefaultRows[i] = allocator.Allocate(initial.Length);
                initial.CopyTo(table.Write(DefaultRows[i], initial.Length));
            }
        }
    }

    public ulong AlwaysPerInstance { get; }

    /// <summary>The uniforms that differ among its draws. It only grows, so that a program has few variants.</summary>
    public ulong Varying { get; private set; }

    public int LookCount { get; set; }

    public void Note(int uniform, int row)
    {
        if (_firstRows[uniform] == 0)
        {
            _firstRows[uniform] = row;
        }
        else if (_firstRows[uniform] != row)
        {
            Varying |= 1UL << uniform;
        }
    }

    public void Release(ValueTable.Allocator allocator)
    {
        for (var i = 0; i < DefaultRows.Length; i++)
        {
            if (DefaultRows[i] != 0)
            {
                allocator.Free(DefaultRows[i], Interface.Uniforms[i].Default!.Length);
            }
        }
    }
}
