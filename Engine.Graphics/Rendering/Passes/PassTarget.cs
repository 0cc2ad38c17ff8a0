using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>
/// A picture that one pass draws and later passes of the same camera read. Its texture comes from a pool, follows the
/// size of the camera's view, and does not last from frame to frame.
/// </summary>
public sealed class PassTarget
{
    /// <summary>The sampler that reads the camera's own picture so far.</summary>
    public const string Color = "uColor";

    /// <summary>The sampler that reads the scene's depth, from 0 at the near plane to 1 at the far one.</summary>
    public const string Depth = "uDepth";

    /// <summary>A picture that effects read through the sampler of this name.</summary>
    public PassTarget(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (name is Color or Depth)
        {
            throw new ArgumentException(
                $"{name} is the camera's own picture. Choose another name, or leave the pass's Target null.",
                nameof(name));
        }

        Name = name;
    }

    /// <summary>The name of the sampler that reads it.</summary>
    public string Name { get; }

    /// <summary>Its size as a share of the view's, above 0 and at most 4; 1 unless set.</summary>
    public float Scale
    {
        get;
        init => field = value is > 0 and <= 4
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, $"The scale of pass target {Name} must be above 0 and at most 4.");
    } = 1;

    /// <summary>
    /// A height in pixels that replaces <see cref="Scale"/>. The width then follows the view's shape.
    /// </summary>
    public int? Height
    {
        get;
        init => field = value is null or (>= 1 and <= 8192)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, $"The height of pass target {Name} must lie in 1..8192.");
    }

    /// <summary>How its pixels are stored; null for the same as the camera's picture.</summary>
    public PixelFormat? Format
    {
        get;
        init => field = RequireColor(value);
    }

    internal static PixelFormat? RequireColor(PixelFormat? format) => format is { IsDepth: true } or
    { IsCompressed: true }
        ? throw new ArgumentException(
            $"Passes cannot draw colour into {format}. Use a format such as Rgba8 or Rgba16Float.", nameof(format))
        : format;

    internal Int2 SizeFor(PixelRect viewport)
    {
        const int Longest = 8192;
        var scale = Height is { } height ? (float)height / viewport.Height : Scale;
        int Scaled(int side) => Math.Clamp((int)MathF.Round(side * scale), 1, Math.Max(side, Longest));
        return new(Scaled(viewport.Width), Scaled(viewport.Height));
    }
}
