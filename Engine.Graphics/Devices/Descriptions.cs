using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Devices;

internal enum BufferKind
{
    Vertex,
    Index,

    /// <summary>Rows of four 32-bit words that vertex shaders fetch by index.</summary>
    RowTable,

    /// <summary>Single 32-bit words that vertex shaders fetch by index.</summary>
    WordTable,

    /// <summary>An array of <see cref="IndirectDraw"/>.</summary>
    DrawCommands,
}

[Flags]
internal enum TextureUses
{
    Sampled = 1,
    Attachment = 2,
}

/// <summary>
/// <paramref name="Layers"/> is 6 for a cube and the depth of a volume. A multisampled texture is only an attachment.
/// </summary>
internal readonly record struct TextureDescription(
    TextureKind Kind, PixelFormat Format, int Width, int Height, int Layers, int MipLevels, TextureUses Uses,
    int Samples = 1)
{
    public (int Width, int Height) SizeOf(int level) => (Math.Max(1, Width >> level), Math.Max(1, Height >> level));
}

/// <summary>Part of one mip level of one layer, face or slice.</summary>
internal readonly record struct TextureRegion(PixelRect Area, int Layer = 0, int Level = 0);

/// <summary>
/// <paramref name="Resolve"/> receives a multisampled colour attachment, at its own layer, when a pass ends.
/// </summary>
internal readonly record struct Attachment(
    DeviceTexture Texture, int Layer = 0, DeviceTexture? Resolve = null, int ResolveLayer = 0)
{
    /// <summary>The mip level that gets the picture: of <see cref="Resolve"/> if there is one.</summary>
    public int Level { get; init; }

    public int DrawnLevel => Resolve is null ? Level : 0;
}

/// <summary>Null keeps what the attachment holds.</summary>
internal readonly record struct ClearValues(Color? Color, float? Depth, byte? Stencil)
{
    public bool IsEmpty => Color is null && Depth is null && Stencil is null;

    /// <summary>
    /// The colour as four 32-bit words for an attachment: floats, or for an integer format, the nearest numbers.
    /// </summary>
    public UInt4 ColorWords(PixelFormat format)
    {
        var color = (Color ?? default).ToVector4();
        if (!format.IsInteger)
        {
            return Unsafe.BitCast<Vector4, UInt4>(color);
        }

        // Drivers differ on numbers that do not fit, so the format itself clamps them first.
        Span<byte> stored = stackalloc byte[format.BlockBytes];
        UInt4 words = default;
        var wide = format.Traits.Numbers == NumberKind.Int ? PixelFormat.Rgba32Int : PixelFormat.Rgba32UInt;
        WholeNumbers.Pack(format.Traits, [color], stored);
        WholeNumbers.Convert(format.Traits, stored, wide.Traits, MemoryMarshal.AsBytes(new Span<UInt4>(ref words)));
        return words;
    }
}

internal enum Topology : byte
{
    Points,
    Lines,
    LineStrip,
    Triangles,
    TriangleStrip,
}

internal static class Topologies
{
    extension(Topology topology)
    {
        public bool HasFaces => topology is Topology.Triangles or Topology.TriangleStrip;
    }
}

internal enum VertexScalar : byte
{
    SByte,
    Byte,
    Short,
    UShort,
    Int,
    UInt,
    Half,
    Float,
}

internal enum VertexStep : byte
{
    PerVertex,
    PerInstance,

    /// <summary>Every vertex of every instance reads the first element.</summary>
    Constant,
}

/// <summary>
/// One shader location. 8- and 16-bit scalars come in twos or fours. Only those may be normalised; an integer that is
/// not normalised feeds an integer input of the same signedness.
/// </summary>
internal readonly record struct VertexElement(
    int Location, int Stream, int Offset, VertexScalar Scalar, int Count, bool Normalized);

internal readonly record struct VertexStream(int Stride, VertexStep Step);

/// <summary>The buffer that feeds a stream, and the byte at which its first element lies: a multiple of 4.</summary>
internal readonly record struct VertexSource(DeviceBuffer Buffer, int Offset);

/// <summary>Interned above the seam, so that equal layouts are the same object.</summary>
internal sealed record VertexLayout(VertexStream[] Streams, VertexElement[] Elements);

/// <summary>
/// Fixed-function state. <see cref="Cull"/> is never <see cref="CullMode.Both"/>, and faces that are not culled have
/// the same stencil reference and masks.
/// </summary>
internal readonly record struct PipelineState
{
    public Blend Blend { get; init; }

    public Color BlendColor { get; init; }

    public ColorChannels ColorMask { get; init; }

    public CullMode Cull { get; init; }

    public FrontFace FrontFace { get; init; }

    /// <summary>With the test off, depth is not written either.</summary>
    public bool DepthTest { get; init; }

    public CompareFunction DepthFunction { get; init; }

    public bool DepthWrite { get; init; }

    public float OffsetFactor { get; init; }

    public float OffsetUnits { get; init; }

    public Stencil FrontStencil { get; init; }

    public Stencil BackStencil { get; init; }

    public float LineWidth { get; init; }

    public bool Multisample { get; init; }

    public bool AlphaToCoverage { get; init; }
}

/// <summary>The formats of a framebuffer. Interned above the seam, so that equal layouts are the same object.</summary>
internal sealed record TargetLayout(PixelFormat[] Colors, PixelFormat? Depth, int Samples);

internal readonly record struct PipelineDescription(
    DeviceProgram Program, VertexLayout Vertices, Topology Topology, PipelineState State, TargetLayout Target)
{
    /// <summary>Devices keep a bare stencil in a format that has depth too, which must then do nothing.</summary>
    public PipelineState EffectiveState =>
        Target.Depth == PixelFormat.Stencil8 ? State with { DepthTest = false } : State;
}

/// <summary>
/// Instance <c>i</c> of the draw reads its record at word <c>FirstWord + i * RecordWords</c> of the instance table.
/// <paramref name="RecordWords"/> is 0 when the game itself instances the shape: all instances then share one record
/// and see their own <c>gl_InstanceID</c>, which is otherwise 0. <paramref name="BaseVertex"/> is added to each index.
/// </summary>
internal readonly record struct DrawCall(
    int First, int Count, int Instances, int FirstWord, int RecordWords, int BaseVertex = 0);

/// <summary>One command of <see cref="Device.DrawMany"/>, laid out as OpenGL and Vulkan both read it.</summary>
internal readonly record struct IndirectDraw(
    int IndexCount, int Instances, int FirstIndex, int BaseVertex, int FirstInstance)
{
    public const int Bytes = 20;
}
