using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>One device's bindings of a shape: one for each set of attributes that programs have read from it.</summary>
internal sealed class ShapeMirror : Mirror
{
    private readonly List<ShapeBinding> _bindings = new(1);

    public ShapeBinding BindingFor(ProgramInterface program)
    {
        foreach (var binding in _bindings)
        {
            if (binding.ReadsVertexId == program.ReadsVertexId &&
                binding.Attributes.AsSpan().SequenceEqual(program.Attributes))
            {
                return binding;
            }
        }

        var added = new ShapeBinding(program.Attributes, program.ReadsVertexId, Cache);
        _bindings.Add(added);
        return added;
    }

    public override void Release()
    {
        foreach (var binding in _bindings)
        {
            binding.Release();
        }
    }
}
