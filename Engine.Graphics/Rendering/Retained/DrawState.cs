using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// All that items must have in common to share a draw call, apart from geometry and textures: the program, the
/// fixed-function state, and the uniforms that cannot be per instance. Equal ones are the same object.
/// </summary>
internal sealed class DrawState : IInterned<DrawState>
{
    private ValueRow[] _sharedRows = [];
    private int _uniformCount;

    /// <summary>Null for a clear.</summary>
    public ProgramUse? Use { get; private set; }

    public RenderState Render { get; private set; } = RenderState.Default;

    /// <summary>For a clear.</summary>
    public ClearValues Clear { get; private set; }

    /// <summary>Whether the node's matrix swaps front and back faces.</summary>
    public bool IsMirrored { get; private set; }

    /// <summary>An entity has set its own view or projection, so the camera's does not apply.</summary>
    public bool IgnoresCamera { get; set; }

    /// <summary>A bit for each uniform that the view supplies.</summary>
    public ulong FromView { get; set; }

    /// <summary>A name that every view must set, since a uniform is generated from it; -1 for none.</summary>
    public int NameNeededOfView { get; set; }

    /// <summary>By uniform: the row of one that is never per instance.</summary>
    public Span<ValueRow> SharedRows => _sharedRows.AsSpan(0, _uniformCount);

    public int Number { get; private init; }

    public int Users { get; set; }

    /// <summary>For renderers to remember the pipelines that they made for it.</summary>
    public object? Pipelines { get; set; }

    /// <summary>A bit for each sampler whose texture may differ among the instances of a draw.</summary>
    public ulong SwitchedTextures => Use is null ? 0 : Use.SwitchableTextures & ~FromView;

    /// <summary>Readies a scratch state to be filled in.</summary>
    public void Reset(ProgramUse? use, RenderState render, bool isMirrored, in ClearValues clear = default)
    {
        Use = use;
        Render = render;
        IsMirrored = isMirrored;
        Clear = clear;
        IgnoresCamera = false;
        FromView = 0;
        NameNeededOfView = -1;
        _uniformCount = use?.NameIds.Length ?? 0;
        Arrays.Grow(ref _sharedRows, _uniformCount);
        SharedRows.Clear();
    }

    public DrawState Copy(int number)
    {
        Use?.StateCount += 1;
        return new()
        {
            Use = Use,
            Render = Render,
            IsMirrored = IsMirrored,
            Clear = Clear,
            IgnoresCamera = IgnoresCamera,
            FromView = FromView,
            NameNeededOfView = NameNeededOfView,
            Number = number,
            _sharedRows = SharedRows.ToArray(),
            _uniformCount = _uniformCount,
        };
    }

    public void Forgotten() => Use?.StateCount -= 1;

    public bool Equals(DrawState? other) =>
        other is not null &&
        Use == other.Use &&
        Render == other.Render &&
        IsMirrored == other.IsMirrored &&
        IgnoresCamera == other.IgnoresCamera &&
        FromView == other.FromView &&
        NameNeededOfView == other.NameNeededOfView &&
        (Use is not null || Clear == other.Clear) &&
        MemoryMarshal.AsBytes(SharedRows).SequenceEqual(MemoryMarshal.AsBytes(other.SharedRows));

    public override bool Equals(object? obj) => Equals(obj as DrawState);

    public override int GetHashCode()
    {
        var hash = Use is null ? Clear.GetHashCode() : Use.Number;
        foreach (var row in SharedRows)
        {
            hash = (hash * 31) + row;
        }

        return HashCode.Combine(hash, Render, IsMirrored);
    }
}
