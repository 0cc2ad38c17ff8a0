namespace Engine.Graphics.Hosting;

/// <summary>What the mouse pointer looks like.</summary>
public enum CursorShape
{
    /// <summary>The usual arrow.</summary>
    Arrow,

    /// <summary>A bar, over text.</summary>
    Text,

    /// <summary>A pointing hand, over a link.</summary>
    Hand,

    /// <summary>A cross, for aiming.</summary>
    Crosshair,

    /// <summary>An hourglass or a spinner.</summary>
    Wait,

    /// <summary>Four arrows.</summary>
    Move,

    /// <summary>Arrows to the left and right.</summary>
    ResizeHorizontal,

    /// <summary>Arrows up and down.</summary>
    ResizeVertical,

    /// <summary>A barred circle.</summary>
    NotAllowed,

    /// <summary>No pointer, though it still moves.</summary>
    Hidden,
}
