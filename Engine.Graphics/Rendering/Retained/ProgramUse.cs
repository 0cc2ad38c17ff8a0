using Engine.Graphics.Shaders;
using Engine.Graphics.Shaders.Glsl;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// One program in one scene. Each of its items has a record, with the row of each uniform that could be per instance.
/// Those whose rows turn out to differ become per instance, and the rest are sent once for a draw.
/// </summary>
internal sealed class ProgramUse
{
    /// <summary>The column of a uniform that is never per instance.</summary>
    public const int NoColumn = -1;

    private readonly ValueRow[] _firstRows;
    private readonly List<InstanceLayout> _layouts = [];

    public ProgramUse(ShaderProgram program, int number, ValueTable table, ValueTable.Allocator allocator)
    {
        Program = program;
        Interface = program.Interface;
        Number = number;
        var uniforms = Interface.Uniforms;
        NameIds = Array.ConvertAll(uniforms, uniform => UniformNames.IdOf(uniform.Name));
        Columns = new int[uniforms.Length];
        DefaultRows = new ValueRow[uniforms.Length];
        _firstRows = new ValueRow[uniforms.Length];
        TooLongToShare = LinkedProgram.AlwaysPerInstance(Interface);
        AlwaysPerInstance = TooLongToShare;
        for (var i = 0; i < uniforms.Length; i++)
        {
            var bit = 1UL << i;
            Columns[i] = (Interface.InstanceableMask & bit) != 0 ? RecordLength++ : NoColumn;
            if (Columns[i] != NoColumn && program.AlwaysPerInstance.Contains(uniforms[i].Name))
            {
                AlwaysPerInstance |= bit;
            }

            if (uniforms[i].IsReadByVertexStage)
            {
                ReadByVertexStage |= bit;
                ReadsTexturesForDepth |= uniforms[i].Type.IsTexture;
            }

            if (uniforms[i].Type.IsTexture)
            {
                Samplers |= bit;
            }

            if (program.SwitchedTexture is null || program.SwitchedTexture == uniforms[i].Name)
            {
                SwitchableTextures |= Interface.SwitchableTextures & bit;
            }

            if (uniforms[i].Default is { } initial)
            {
                DefaultRows[i] = allocator.Allocate(initial.Length);
                initial.CopyTo(table.Write(DefaultRows[i], initial.Length));
            }
        }

        ReadsTexturesForDepth |= Interface.ShapesDepth;
    }

    public ShaderProgram Program { get; }

    public ProgramInterface Interface { get; }

    public int Number { get; }

    /// <summary>By uniform.</summary>
    public int[] NameIds { get; }

    /// <summary>By uniform: its place in a record, or <see cref="NoColumn"/>.</summary>
    public int[] Columns { get; }

    /// <summary>By uniform: the row of its initialiser, if it has one.</summary>
    public ValueRow[] DefaultRows { get; }

    public int RecordLength { get; }

    /// <summary>Whether its textures matter to a pass that draws only depth.</summary>
    public bool ReadsTexturesForDepth { get; }

    // Each of these masks has a bit for each uniform.
    public ulong ReadByVertexStage { get; }

    public ulong Samplers { get; }

    public ulong SwitchableTextures { get; }

    public ulong TooLongToShare { get; }

    /// <summary>Per instance even on the plain path.</summary>
    public ulong AlwaysPerInstance { get; private set; }

    /// <summary>The uniforms that differ among its items. It only grows, so that a program has few variants.</summary>
    public ulong Varying { get; private set; }

    /// <summary>How many draw states have it.</summary>
    public int StateCount { get; set; }

    /// <summary>
    /// Takes in an item's row for a uniform, and returns whether instances must now be laid out anew.
    /// </summary>
    public bool NoteRow(int uniform, ValueRow row)
    {
        var bit = 1UL << uniform;
        if (!_firstRows[uniform].Exists)
        {
            _firstRows[uniform] = row;
        }

        if (_firstRows[uniform] == row || ((Varying | AlwaysPerInstance) & bit) != 0)
        {
            return false;
        }

        Varying |= bit;
        return true;
    }

    /// <summary>Returns whether instances must now be laid out anew.</summary>
    public bool RequirePerInstance(int uniform)
    {
        var before = AlwaysPerInstance;
        AlwaysPerInstance |= 1UL << uniform;
        return AlwaysPerInstance != before;
    }

    public InstanceLayout LayoutFor(ulong mask)
    {
        foreach (var layout in _layouts)
        {
            if (layout.Mask == mask)
            {
                return layout;
            }
        }

        _layouts.Add(new(mask, Columns));
        return _layouts[^1];
    }

    public void Release(ValueTable.Allocator allocator)
    {
        for (var i = 0; i < DefaultRows.Length; i++)
        {
            if (Interface.Uniforms[i].Default is { } initial)
            {
                allocator.Free(DefaultRows[i], initial.Length);
            }
        }
    }
}
