using Engine.Graphics.Devices;
using Silk.NET.OpenGL;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>The context's fixed-function state, so that only what differs is set.</summary>
internal sealed class GLState(GL gl)
{
    private PipelineState _now;
    private int _unwritten;
    private int _clipDistances;
    private bool _isKnown;

    /// <summary>Opens every write mask and turns off what else would limit a clear or a copy.</summary>
    public void OpenMasks()
    {
        gl.Disable(GLEnum.ScissorTest);
        Apply(
            new()
            {
                Blend = Blend.Opaque,
                ColorMask = ColorChannels.All,
                DepthWrite = true,
                FrontStencil = Stencil.Off,
                BackStencil = Stencil.Off,
                LineWidth = 1,
                Multisample = true,
            },
            0);
    }

    /// <summary>Enables the first few, and disables the rest.</summary>
    public void EnableClipDistances(int count)
    {
        for (var i = Math.Min(count, _clipDistances); i < Math.Max(count, _clipDistances); i++)
        {
            Switch(GLEnum.ClipDistance0 + i, i < count);
        }

        _clipDistances = count;
    }

    public void Apply(in PipelineState state, int unwritten)
    {
        var all = !_isKnown;
        if (all || state.Blend != _now.Blend || state.BlendColor != _now.BlendColor)
        {
            Switch(GLEnum.Blend, state.Blend != Blend.Opaque);
            gl.BlendFuncSeparate(
                state.Blend.SourceColor.ToGL(), state.Blend.DestinationColor.ToGL(), state.Blend.SourceAlpha.ToGL(),
                state.Blend.DestinationAlpha.ToGL());
            gl.BlendEquationSeparate(state.Blend.ColorEquation.ToGL(), state.Blend.AlphaEquation.ToGL());
            gl.BlendColor(state.BlendColor.R, state.BlendColor.G, state.BlendColor.B, state.BlendColor.A);
        }

        if (all || state.ColorMask != _now.ColorMask || unwritten != _unwritten)
        {
            var mask = state.ColorMask;
            gl.ColorMask(
                (mask & ColorChannels.Red) != 0, (mask & ColorChannels.Green) != 0, (mask & ColorChannels.Blue) != 0,
                (mask & ColorChannels.Alpha) != 0);
            for (var bits = unwritten; bits != 0; bits &= bits - 1)
            {
                gl.ColorMask((uint)BitOperations.TrailingZeroCount(bits), false, false, false, false);
            }
        }

        if (all || state.Cull != _now.Cull || state.FrontFace != _now.FrontFace)
        {
            Switch(GLEnum.CullFace, state.Cull != CullMode.None);
            gl.CullFace(state.Cull == CullMode.Front ? GLEnum.Front : GLEnum.Back);

            // Drawing upside down turns the winding round.
            gl.FrontFace(state.FrontFace == FrontFace.CounterClockwise ? GLEnum.CW : GLEnum.Ccw);
        }

        if (all ||
            state.DepthTest != _now.DepthTest ||
            state.DepthFunction != _now.DepthFunction ||
            state.DepthWrite != _now.DepthWrite)
        {
            Switch(GLEnum.DepthTest, state.DepthTest);
            gl.DepthFunc(state.DepthFunction.ToGL());
            gl.DepthMask(state.DepthWrite);
        }

        if (all || state.OffsetFactor != _now.OffsetFactor || state.OffsetUnits != _now.OffsetUnits)
        {
            Switch(GLEnum.PolygonOffsetFill, state.OffsetFactor != 0 || state.OffsetUnits != 0);
            gl.PolygonOffset(state.OffsetFactor, state.OffsetUnits);
        }

        if (all || state.FrontStencil != _now.FrontStencil || state.BackStencil != _now.BackStencil)
        {
            Switch(GLEnum.StencilTest, state.FrontStencil != Stencil.Off || state.BackStencil != Stencil.Off);
            Apply(GLEnum.Front, state.FrontStencil);
            Apply(GLEnum.Back, state.BackStencil);
        }

        if (all ||
            state.LineWidth != _now.LineWidth ||
            state.Multisample != _now.Multisample ||
            state.AlphaToCoverage != _now.AlphaToCoverage)
        {
            gl.LineWidth(state.LineWidth);
            Switch(GLEnum.Multisample, state.Multisample);
            Switch(GLEnum.SampleAlphaToCoverage, state.AlphaToCoverage);
        }

        _now = state;
        _unwritten = unwritten;
        _isKnown = true;
    }

    public void Switch(GLEnum capability, bool isOn)
    {
        if (isOn)
        {
            gl.Enable(capability);
        }
        else
        {
            gl.Disable(capability);
        }
    }

    private void Apply(GLEnum face, Stencil stencil)
    {
        gl.StencilFuncSeparate(face, stencil.Function.ToGL(), stencil.Reference, stencil.ReadMask);
        gl.StencilOpSeparate(face, stencil.Fail.ToGL(), stencil.DepthFail.ToGL(), stencil.Pass.ToGL());
        gl.StencilMaskSeparate(face, stencil.WriteMask);
    }
}
