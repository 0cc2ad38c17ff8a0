namespace Engine.Graphics.Devices;

/// <summary>When a new value passes against a stored one.</summary>
public enum CompareFunction : byte
{
    /// <summary>Never.</summary>
    Never,

    /// <summary>When it is less.</summary>
    Less,

    /// <summary>When it is no greater.</summary>
    LessOrEqual,

    /// <summary>When they are equal.</summary>
    Equal,

    /// <summary>When they differ.</summary>
    NotEqual,

    /// <summary>When it is no less.</summary>
    GreaterOrEqual,

    /// <summary>When it is greater.</summary>
    Greater,

    /// <summary>Always.</summary>
    Always,
}

/// <summary>Which triangles are dropped.</summary>
public enum CullMode : byte
{
    /// <summary>None.</summary>
    None,

    /// <summary>Those that face away.</summary>
    Back,

    /// <summary>Those that face the viewer.</summary>
    Front,

    /// <summary>All of them; points and lines are still drawn.</summary>
    Both,
}

/// <summary>The order in which a triangle's corners appear from its front.</summary>
public enum FrontFace : byte
{
    /// <summary>Counter-clockwise.</summary>
    CounterClockwise,

    /// <summary>Clockwise.</summary>
    Clockwise,
}

/// <summary>A set of colour channels.</summary>
[Flags]
public enum ColorChannels : byte
{
    /// <summary>No channel.</summary>
    None = 0,

    /// <summary>Red.</summary>
    Red = 1,

    /// <summary>Green.</summary>
    Green = 2,

    /// <summary>Blue.</summary>
    Blue = 4,

    /// <summary>Alpha.</summary>
    Alpha = 8,

    /// <summary>All four.</summary>
    All = Red | Green | Blue | Alpha,
}
