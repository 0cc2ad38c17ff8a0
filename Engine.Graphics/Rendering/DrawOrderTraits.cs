namespace Engine.Graphics.Rendering;

/// <summary>What a draw order means for the items that have it.</summary>
/// <param name="HasSortLayers">Whether their sort layers count.</param>
/// <param name="IsSortedByPlace">Whether their order depends on where they are.</param>
/// <param name="IsInWorld">Whether they lie among the world's other things, and not behind or before them all.</param>
internal readonly record struct DrawOrderTraits(bool HasSortLayers, bool IsSortedByPlace, bool IsInWorld);

internal static class DrawOrders
{
    extension(DrawOrder order)
    {
        public DrawOrderTraits Traits => order switch
        {
            DrawOrder.Tree => new(HasSortLayers: false, IsSortedByPlace: false, IsInWorld: true),
            DrawOrder.Layered or DrawOrder.BackToFront =>
                new(HasSortLayers: true, IsSortedByPlace: true, IsInWorld: true),
            _ => new(HasSortLayers: true, IsSortedByPlace: false, IsInWorld: false),
        };
    }
}
