namespace Engine.Graphics.Shaders.Lighting;

/// <summary>Where things lie in a filtered environment, in texels. The filter and the shaders both go by it.</summary>
internal static class EnvironmentLayout
{
    public const int Levels = 8;
    public const int LargestTile = 512;

    /// <summary>Tiles halve this many times, and then keep their size.</summary>
    public const int Halvings = 3;
    public const int Width = (2 * LargestTile) + ((Levels - Halvings - 2) * (LargestTile >> Halvings));
    public const int SplitSumSize = 32;
    public const int SplitSumLeft = LargestTile;
    public const int SplitSumTop = LargestTile - SplitSumSize;
}
