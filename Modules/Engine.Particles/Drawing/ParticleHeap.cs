using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Particles.Drawing;

/// <summary>A run of texels in a <see cref="ParticleHeap"/>. The default is none.</summary>
internal readonly record struct HeapBlock(int First, int Length);

/// <summary>
/// One texture for the particles and curves of all a world's emitters, so that emitters which look alike share a draw
/// call, and a new one makes nothing on the GPU.
/// </summary>
internal sealed class ParticleHeap
{
    // The shader knows the width. Texel numbers reach it as floats, which are exact up to this many.
    private const int Width = 2048;
    private const int MaxTexels = 1 << 24;

    // In order of position, with neighbours joined.
    private readonly List<HeapBlock> _free = [new(0, MaxTexels)];
    private Image _image = new(Width, 1, PixelFormat.Rgba32Float);

    public ParticleHeap() => Texture = NewTexture();

    /// <summary>Replaced whenever it grows.</summary>
    public Texture Texture { get; private set; }

    public Span<Vector4> Edit(HeapBlock block, int offset, int count) =>
        _image.Data.Write<Vector4>(block.First + offset, count);

    /// <summary>
    /// Makes a block this long, or frees it for 0. Returns whether it changed, and so lost its contents.
    /// </summary>
    public bool Resize(ref HeapBlock block, int length)
    {
        if (block.Length == length)
        {
            return false;
        }

        if (block.Length > 0)
        {
            Free(block);
        }

        block = default;
        block = length > 0 ? Allocate(length) : default;
        return true;
    }

    private Texture NewTexture() => new(_image, Sampler.NearestClamp) { BuiltInLabel = "particles" };

    private HeapBlock Allocate(int length)
    {
        var index = 0;
        while (index < _free.Count && _free[index].Length < length)
        {
            index++;
        }

        if (index == _free.Count)
        {
            throw new InvalidOperationException(
                "The world's emitters hold more particles than can be drawn, which is between one and four million. " +
                "Lower their Rate, Life or MaxParticles.");
        }

        var block = _free[index] with { Length = length };
        _free[index] = new(block.First + length, _free[index].Length - length);
        if (_free[index].Length == 0)
        {
            _free.RemoveAt(index);
        }

        GrowTo((block.First + length + Width - 1) / Width);
        return block;
    }

    private void Free(HeapBlock block)
    {
        var index = 0;
        while (index < _free.Count && _free[index].First < block.First)
        {
            index++;
        }

        _free.Insert(index, block);
        JoinWithNext(index);
        JoinWithNext(index - 1);
    }

    private void JoinWithNext(int index)
    {
        if (index >= 0 && index + 1 < _free.Count && _free[index].First + _free[index].Length == _free[index + 1].First)
        {
            _free[index] = new(_free[index].First, _free[index].Length + _free[index + 1].Length);
            _free.RemoveAt(index + 1);
        }
    }

    private void GrowTo(int rows)
    {
        if (rows > _image.Height)
        {
            var larger = new Image(Width, Math.Min(rows + (rows / 2), MaxTexels / Width), _image.Format);
            _image.Pixels.CopyTo(larger.Data.Write<byte>());
            _image = larger;
            Texture = NewTexture();
        }
    }
}
