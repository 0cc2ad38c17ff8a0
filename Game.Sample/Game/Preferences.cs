namespace Game.Sample.Game;

/// <summary>What the player has chosen in the options menu.</summary>
internal sealed class Preferences
{
    public string Pilot { get; set; } = "";

    /// <summary>How much the camera shakes, from 0 to 1.</summary>
    public float Shake { get; set; } = 1;

    /// <summary>Multiplies the size of the menus.</summary>
    public float MenuSize { get; set; } = 1;
}
