using System.Reflection;
using System.Reflection.Emit;

namespace EndToEnd.Tests;

/// <summary>
/// Reflection is slow, makes garbage and has the runtime generate code, which once ended games under Wine. So only code
/// that is known to stay out of ordinary frames may use it.
/// </summary>
public class ReflectionTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> _codes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    [Theory]
    [InlineData("Engine.Core", "ValueText")]
    [InlineData("Engine.Graphics", "")]
    [InlineData("Engine.Text", "")]
    [InlineData("Engine.Audio", "NLayerRepair")]
    [InlineData("Engine.Particles", "")]
    [InlineData("Engine.Physics", "")]
    [InlineData("Engine.Saving", "CodecSet FieldsCodec Member")]
    [InlineData("Engine.Tiles", "")]
    [InlineData("Engine.UI", "")]
    [InlineData("Game.Sample", "")]
    public void OnlyLoadingSavingAndInspectingReflect(string assembly, string allowed)
    {
        var reflecting = Assembly.Load(assembly).GetTypes()
            .Where(type => type.GetMembers(Declared).OfType<MethodBase>().SelectMany(Calls).Any(IsReflection))
            .Select(OutermostName);
        Assert.Equal(allowed, string.Join(' ', reflecting.Distinct().Order()));
    }

    private static string OutermostName(Type type) => type.IsNested ? OutermostName(type.DeclaringType) : type.Name;

    private static bool IsReflection(MethodBase method)
    {
        var owner = method.DeclaringType;
        if (owner.Namespace is "System.Reflection.Emit" or "System.Linq.Expressions")
        {
            return true;
        }

        if (owner == typeof(Activator))
        {
            // The generic one is how C# spells new T().
            return !method.IsGenericMethod;
        }

        var isMirror = owner.Namespace == "System.Reflection" || owner == typeof(Type) || owner == typeof(Attribute);
        string[] verbs =
        [
            "GetCustomAttribute", "IsDefined", "Invoke", "GetValue", "SetValue", "GetMethod", "GetField", "GetPropert",
        ];
        return method.Name == "DynamicInvoke"
            || (isMirror && verbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal)));
    }

    private static IEnumerable<MethodBase> Calls(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (var at = 0; at < body.Length;)
        {
            var code = _codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType == OperandType.InlineMethod)
            {
                yield return method.Module.ResolveMethod(
                    BitConverter.ToInt32(body, at), typeArguments, methodArguments);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
