using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;
using Engine.Graphics.Sprites;

namespace Engine.Inspector.Entities;

/// <summary>A field, a property or a uniform of some object. All of the inspector's reflection is here.</summary>
internal sealed record Member(
    string Name, Type Type, Func<object, object?> Read, Action<object, object?>? Write, string? TypeName = null)
{
    private const DynamicallyAccessedMemberTypes Visible =
        DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties;
    private const BindingFlags OfInstances = BindingFlags.Public | BindingFlags.Instance;
    private const string OnlyLists =
        "Members are only listed for a person, and none is looked for by name: " +
        "one that was trimmed is left off the page.";

    [DynamicDependency(Visible, typeof(Name))]
    [DynamicDependency(Visible, typeof(Transform))]
    [DynamicDependency(Visible, typeof(Camera))]
    [DynamicDependency(Visible, typeof(Material))]
    [DynamicDependency(Visible, typeof(Layers))]
    [DynamicDependency(Visible, typeof(StateTable))]
    [DynamicDependency(Visible, typeof(Blend))]
    [DynamicDependency(Visible, typeof(Stencil))]
    [DynamicDependency(Visible, typeof(PixelRect))]
    [DynamicDependency(Visible, typeof(Shape))]
    [DynamicDependency(Visible, typeof(Sprite))]
    [DynamicDependency(Visible, typeof(Panel))]
    [DynamicDependency(Visible, typeof(AmbientLight))]
    [DynamicDependency(Visible, typeof(DirectionalLight))]
    [DynamicDependency(Visible, typeof(PointLight))]
    [DynamicDependency(Visible, typeof(ToneMapping))]
    [DynamicDependency(Visible, typeof(CastsShadow))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = OnlyLists)]
    public static IEnumerable<Member> Of(object owner)
    {
        if (owner is Uniforms or UniformBlocks)
        {
            return OfUniforms(owner);
        }

        // Writing a read-only part of a struct's copy is what a 'with' expression does. For a class it would break a
        // promise.
        var type = owner.GetType();
        var fields = type.GetFields(OfInstances).Select(field =>
            new Member(field.Name, field.FieldType, field.GetValue, field.IsInitOnly ? null : field.SetValue));
        var properties = type.GetProperties(OfInstances)
            .Where(property =>
                property is { GetMethod.IsPublic: true, PropertyType: { IsByRefLike: false, IsByRef: false } } &&
                property.GetIndexParameters().Length == 0)
            .Select(property => new Member(
                property.Name,
                property.PropertyType,
                target => property.GetValue(target, BindingFlags.DoNotWrapExceptions, null, null, null),
                property.SetMethod is { IsPublic: true } setter && (type.IsValueType || !IsInitOnly(setter))
                    ? (target, value) =>
                        property.SetValue(target, value, BindingFlags.DoNotWrapExceptions, null, null, null)
                    : null));
        return fields.Concat(properties).DistinctBy(member => member.Name);
    }

    /// <summary>A struct's named values, such as <see cref="Blend.Alpha"/>, and last its zero.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = OnlyLists)]
    public static IEnumerable<(string Name, Func<object?> Make)> PresetsOf(Type type) => type.GetProperties(
        BindingFlags.Public | BindingFlags.Static)
        .Where(property => property.PropertyType == type && property.CanRead)
        .Select(property => (property.Name, (Func<object?>)(() => property.GetValue(null))))
        .Append(("(zero)", new Func<object?>(() => ZeroOf(type.TypeHandle))));

    private static object? ZeroOf(RuntimeTypeHandle type) =>
        RuntimeHelpers.Box(ref (new byte[RuntimeHelpers.SizeOf(type)])[0], type);

    private static bool IsInitOnly(MethodInfo setter) =>
        setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit));

    private static IEnumerable<Member> OfUniforms(object owner) => owner is not Uniforms uniforms
        ? ((UniformBlocks)owner).Items.Select((block, index) =>
            new Member($"Block {index}", typeof(Uniforms), _ => block, null))
        : uniforms.Entries.Select(UniformText.MemberFor)
            .Append(new(
                nameof(Uniforms.IsEnabled),
                typeof(bool),
                _ => uniforms.IsEnabled,
                (_, value) => uniforms.IsEnabled = (bool)value!));
}
