using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>One camera's pass over a scene.</summary>
internal sealed class View
{
    /// <summary>None when the world has no camera for the screen.</summary>
    public Entity Camera;
    public RenderTarget Target = null!;
    public TargetMirror Mirror = null!;
    public PixelRect Viewport;
    public Matrix4x4 ViewMatrix;
    public Matrix4x4 Projection;
    public Vector3 Position;
    public uint Layers;
    public bool IsShadow;

    /// <summary>What a shadow pass sets over all else.</summary>
    public Uniforms? Overrides;

    /// <summary>What the lights set.</summary>
    public Uniforms? Supplied;

    public Uniforms? CameraUniforms;
    public Uniforms RootUniforms = null!;

    public PixelRect WholeTarget => new(0, 0, Target.Width, Target.Height);

    public bool IsMirrored => ViewMatrix.GetDeterminant() < 0;

    /// <summary>The pass's value for a uniform, or the camera's, or else the world's.</summary>
    public UniformEntry? Find(int nameId) => Find(Overrides, nameId) ?? Find(Supplied, nameId) ?? Find(CameraUniforms, nameId) ?? Find(RootUniforms, nameId);

    /// <summary>Lets uniforms of the camera or the world stand in for the matrices.</summary>
    public void ApplyOverrides()
    {
        if (Find(UniformNames.Projection) is { Type: UniformType.Matrix4, Count: 1 } projection)
        {
            Projection = UniformTypes.Unpack<Matrix4x4>(projection.Rows);
        }

        if (Find(UniformNames.View) is { Type: UniformType.Matrix4, Count: 1 } view)
        {
            ViewMatrix = UniformTypes.Unpack<Matrix4x4>(view.Rows);
            Position = Matrix4x4.Invert(ViewMatrix, out var pose) ? pose.Translation : Position;
        }
    }

    private static UniformEntry? Find(Uniforms? uniforms, int nameId)
    {
        for (var i = uniforms is { IsEnabled: true } ? uniforms.Entries.Count - 1 : -1; i >= 0; i--)
        {
            if (uniforms!.Entries[i].NameId == nameId)
            {
                return uniforms.Entries[i];
            }
        }

        return null;
    }
}
