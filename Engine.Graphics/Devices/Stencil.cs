namespace Engine.Graphics.Devices;

/// <summary>What happens to a stored stencil value.</summary>
public enum StencilOperation : byte
{
    /// <summary>It stays.</summary>
    Keep,

    /// <summary>It becomes 0.</summary>
    Zero,

    /// <summary>It becomes the reference.</summary>
    Replace,

    /// <summary>Its bits flip.</summary>
    Invert,

    /// <summary>It rises, stopping at 255.</summary>
    Increment,

    /// <summary>It falls, stopping at 0.</summary>
    Decrement,

    /// <summary>It rises, wrapping to 0.</summary>
    IncrementWrap,

    /// <summary>It falls, wrapping to 255.</summary>
    DecrementWrap,
}

/// <summary>The stencil test for the faces that point one way.</summary>
/// <param name="Function">Compares the reference, on the left, with the stored value.</param>
/// <param name="Reference">The value to compare and to write.</param>
/// <param name="Pass">Runs when the stencil and depth tests both pass.</param>
/// <param name="Fail">Runs when the stencil test fails.</param>
/// <param name="DepthFail">Runs when only the depth test fails.</param>
/// <param name="ReadMask">The bits that are compared.</param>
/// <param name="WriteMask">The bits that may change.</param>
public readonly record struct Stencil(
    CompareFunction Function,
    byte Reference = 0,
    StencilOperation Pass = StencilOperation.Keep,
    StencilOperation Fail = StencilOperation.Keep,
    StencilOperation DepthFail = StencilOperation.Keep,
    byte ReadMask = 255,
    byte WriteMask = 255)
{
    /// <summary>No test: every fragment passes and nothing is written.</summary>
    public static Stencil Off => new(CompareFunction.Always);
}
