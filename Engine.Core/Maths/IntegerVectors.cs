namespace Engine.Core.Maths;

/// <summary>Two integers: a size in pixels, or GLSL's <c>ivec2</c>.</summary>
public record struct Int2(int X, int Y);

/// <summary>GLSL's <c>ivec3</c>.</summary>
public record struct Int3(int X, int Y, int Z);

/// <summary>GLSL's <c>ivec4</c>.</summary>
public record struct Int4(int X, int Y, int Z, int W);

/// <summary>GLSL's <c>uvec2</c>.</summary>
public record struct UInt2(uint X, uint Y);

/// <summary>GLSL's <c>uvec3</c>.</summary>
public record struct UInt3(uint X, uint Y, uint Z);

/// <summary>GLSL's <c>uvec4</c>.</summary>
public record struct UInt4(uint X, uint Y, uint Z, uint W);
