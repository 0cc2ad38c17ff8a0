using System.Reflection;
using System.Runtime.CompilerServices;

namespace EndToEnd.Tests;

/// <summary>The public types and members of the engine and its modules, by the names that a game writes.</summary>
internal static class PublicApi
{
    private const BindingFlags Visible = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static;

    // What the language calls for a game, or generates for every record.
    private static readonly string[] _implicitMembers =
        ["Equals", "GetHashCode", "ToString", "Deconstruct", "GetEnumerator", "Item", "<Clone>$"];

    public static Type[] Types { get; } =
    [
        .. Directory.GetFiles(AppContext.BaseDirectory, "Engine.*.dll")
            .Select(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)))
            .SelectMany(assembly => assembly.GetExportedTypes())
            .Where(type => !type.IsNested),
    ];

    public static string NameOf(Type type) => type.Name.Split('`')[0];

    public static bool HoldsExtensions(Type type) => type.IsDefined(typeof(ExtensionAttribute));

    /// <summary>The members that a type declares, with an extension property under its own name.</summary>
    public static IEnumerable<string> DeclaredMembers(Type type) => type
        .GetMembers(Visible | BindingFlags.DeclaredOnly)
        .Where(member => member is not Type)
        .Where(member => member is not (MethodBase { IsSpecialName: true } or FieldInfo { IsSpecialName: true }))
        .Select(NameOf)
        .Except(_implicitMembers);

    /// <summary>What can follow a type's name and a dot, inherited and extension members included.</summary>
    public static IEnumerable<string> ReachableMembers(Type type)
    {
        var own = type.GetMembers(Visible | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy).Where(IsExposed);
        var extensions = Types.Where(HoldsExtensions).SelectMany(holder => ExtensionsOf(type, holder));
        return own.Concat(extensions).Select(NameOf);
    }

    private static IEnumerable<MemberInfo> ExtensionsOf(Type type, Type holder)
    {
        var methods = holder.GetMethods(Visible)
            .Where(method => method.IsDefined(typeof(ExtensionAttribute)) && TakesFirst(method, type));

        // The compiler makes a nested type of each extension block, and in that a method which takes the receiver.
        var blocks = holder.GetNestedTypes().Where(block => block.GetNestedTypes()
            .SelectMany(marker => marker.GetMethods(Visible | BindingFlags.NonPublic))
            .Any(method => method.IsStatic && TakesFirst(method, type)));
        return blocks.SelectMany(block => block.GetMembers(Visible)).Concat(methods);
    }

    private static bool TakesFirst(MethodInfo method, Type type) =>
        method.GetParameters().FirstOrDefault()?.ParameterType == type;

    private static bool IsExposed(MemberInfo member) => member switch
    {
        MethodBase method => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly,
        FieldInfo field => field.IsPublic || field.IsFamily,
        PropertyInfo property => property.GetAccessors(nonPublic: true).Any(IsExposed),
        EventInfo signal => IsExposed(signal.AddMethod),
        _ => member is Type { IsNestedPublic: true },
    };

    private static string NameOf(MemberInfo member) => member.Name.Replace("get_", "").Replace("set_", "");
}
