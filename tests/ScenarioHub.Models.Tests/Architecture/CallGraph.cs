using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Tests.Architecture;

/// <summary>Which of our methods can call which, read from their IL. It follows lambdas, iterators, overrides and initialisers.</summary>
internal static class CallGraph
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> OpCodesByValue =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public static IEnumerable<MethodBase> MethodsOf(Type type) => [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];

    /// <summary>Every method that these can reach, each with the one that calls it. It enters only those that it may.</summary>
    public static Dictionary<MethodBase, MethodBase?> Reach(IEnumerable<MethodBase> roots, Func<MethodBase, bool> mayEnter)
    {
        var callers = roots.ToDictionary(root => root, MethodBase? (_) => null);
        var open = new Queue<MethodBase>(callers.Keys);
        while (open.TryDequeue(out var method))
        {
            foreach (var callee in Callees(method).Where(IsOurs).Select(Definition).Where(mayEnter))
            {
                if (callers.TryAdd(callee, method))
                {
                    open.Enqueue(callee);
                }
            }
        }

        return callers;
    }

    /// <summary>Each instruction, with the method or field that it names, if any.</summary>
    public static IEnumerable<(OpCode Code, MemberInfo? Member)> Instructions(MethodBase method)
    {
        var il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType!.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        var at = 0;
        while (at < il.Length)
        {
            var code = OpCodesByValue[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            var member = code.OperandType is OperandType.InlineMethod or OperandType.InlineField
                ? method.Module.ResolveMember(BitConverter.ToInt32(il, at), typeArguments, methodArguments)
                : null;
            yield return (code, member);
            at += OperandSize(code, il, at);
        }
    }

    private static int OperandSize(OpCode code, byte[] il, int at) => code.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
        _ => 4,
    };

    private static IEnumerable<MethodBase> Callees(MethodBase method)
    {
        var members = Instructions(method).Select(instruction => instruction.Member).ToList();
        var initialisers = members.OfType<FieldInfo>()
            .Where(field => field.IsStatic)
            .Select(field => field.DeclaringType!.TypeInitializer)
            .OfType<MethodBase>();
        var stateMachine = method.GetCustomAttribute<StateMachineAttribute>()?.StateMachineType;
        return [.. members.OfType<MethodBase>(), .. initialisers, .. stateMachine is null ? [] : MethodsOf(stateMachine), .. Overrides(method)];
    }

    /// <summary>By name, which may take in an overload too many but misses none.</summary>
    private static IEnumerable<MethodBase> Overrides(MethodBase method)
    {
        if (!method.IsVirtual || method.IsFinal || method.DeclaringType!.IsSealed)
        {
            return [];
        }

        return typeof(Catalog).Assembly.GetTypes()
            .Where(type => Ancestors(type).Any(ancestor => ancestor.HasSameMetadataDefinitionAs(method.DeclaringType)))
            .SelectMany(MethodsOf)
            .Where(other => other.Name.Split('.')[^1] == method.Name);
    }

    private static Type[] Ancestors(Type type) =>
        type.BaseType is { } parent ? [parent, .. Ancestors(parent), .. type.GetInterfaces()] : type.GetInterfaces();

    private static bool IsOurs(MethodBase method) =>
        method.DeclaringType is { IsArray: false } type && type.Namespace?.StartsWith("ScenarioHub", StringComparison.Ordinal) == true;

    /// <summary>A generic method is the same code whatever its type arguments.</summary>
    private static MethodBase Definition(MethodBase method) => method.Module.ResolveMethod(method.MetadataToken)!;
}
