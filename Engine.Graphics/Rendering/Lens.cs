using Engine.Core.Maths;

namespace Engine.Graphics.Rendering;

internal enum LensKind
{
    Perspective,
    Orthographic,
    PixelExact,
}

/// <summary>
/// One of the built-in projections. It is the target of a camera's delegate, where a save can find it.
/// </summary>
/// <param name="Kind">Which.</param>
/// <param name="Size">By kind: the field of view in radians, the height in units, or the zoom.</param>
/// <param name="Near">The distance at which it starts to see.</param>
/// <param name="Far">The distance at which it stops.</param>
internal sealed record Lens(LensKind Kind, float Size, float Near, float Far)
{
    public Matrix4x4 Project(Int2 view)
    {
        switch (Kind)
        {
            case LensKind.Perspective:
                return Matrix4x4.CreatePerspectiveFieldOfView(Size, (float)view.X / view.Y, Near, Far);
            case LensKind.Orthographic:
                return Matrix4x4.CreateOrthographic(Size * view.X / view.Y, Size, Near, Far);
            default:
                // In a view of odd size, the middle is taken to be a pixel's edge.
                var left = -(view.X / 2);
                var bottom = -(view.Y / 2);
                return Matrix4x4.CreateOrthographicOffCenter(
                    left / Size, (left + view.X) / Size, bottom / Size, (bottom + view.Y) / Size, Near, Far);
        }
    }
}
