namespace Engine.Graphics.Devices;

/// <summary>The GLSL that a device compiles.</summary>
internal enum GlslDialect
{
    OpenGL,
    Vulkan,
}

/// <summary>A program already translated to the device's dialect.</summary>
internal sealed record ProgramDescription(string Label, string VertexSource, string FragmentSource);
