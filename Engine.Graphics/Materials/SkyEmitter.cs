using System.Runtime.CompilerServices;
using Engine.Core.Ecs;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Materials;

/// <summary>Draws each <see cref="Skybox"/> as one triangle over the whole view.</summary>
internal sealed class SkyEmitter : DrawableEmitter<Skybox>
{
    private readonly Shape _triangle = new(Primitive.Triangles, 3) { BuiltInLabel = "sky" };
    private readonly ConditionalWeakTable<Skybox, Material> _materials = [];

    protected override int Order => -4;

    protected override void Emit(Entity entity, in Skybox sky, DrawableWriter output)
    {
        if (sky is not null)
        {
            output.Add(new(_triangle, _materials.GetValue(sky, static sky => SkyMaterial.For(sky.Texture))));
        }
    }
}
