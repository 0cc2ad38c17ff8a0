namespace Engine.Graphics.Rendering;

/// <summary>The work of one frame, over all cameras.</summary>
public record struct FrameStatistics
{
    /// <summary>Draw calls given to the device.</summary>
    public int DrawCalls { get; internal set; }

    /// <summary>Render passes: one for each camera, and one for each whole clear after something was drawn.</summary>
    public int Passes { get; internal set; }

    /// <summary>Shapes drawn, counted once for each entity that has one.</summary>
    public int Shapes { get; internal set; }

    /// <summary>Shapes skipped for being out of view.</summary>
    public int Culled { get; internal set; }

    /// <summary>Triangles, lines and points.</summary>
    public long Primitives { get; internal set; }

    /// <summary>Vertices, counted each time that a primitive uses one.</summary>
    public long Vertices { get; internal set; }

    /// <summary>Changes of program or state.</summary>
    public int PipelineBinds { get; internal set; }

    /// <summary>Textures bound.</summary>
    public int TextureBinds { get; internal set; }

    /// <summary>Blocks of shared uniforms sent.</summary>
    public int UniformUploads { get; internal set; }

    /// <summary>Bytes of buffers, tables and textures sent.</summary>
    public long UploadedBytes { get; internal set; }
}
