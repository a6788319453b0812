using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace ScenarioHub.Optimization.Search;

/// <summary>
/// Compiles a solver's inner loops on a spare core while its problem is read. They are marked for full optimisation, so
/// even a published program compiles them on first use, and that takes longer than solving a small case.
/// </summary>
internal static class Precompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly ConcurrentDictionary<Type, bool> Started = [];

    /// <summary>For the namespace of this type and those below it, once in a process. It returns at once.</summary>
    public static void Start(Type root)
    {
        if (Started.TryAdd(root, true))
        {
            new Thread(() => Compile(root)) { IsBackground = true, Name = "Precompiler" }.Start();
        }
    }

    /// <summary>Returns the number of methods.</summary>
    public static int Compile(Type root)
    {
        var count = 0;
        foreach (var method in TypesUnder(root).SelectMany(type => type.GetMethods(Declared)).Where(IsInnerLoop))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
            count++;
        }

        return count;
    }

    private static IEnumerable<Type> TypesUnder(Type root) => root.Assembly.GetTypes()
        .Where(type => $"{type.Namespace}.".StartsWith($"{root.Namespace}.", StringComparison.Ordinal));

    private static bool IsInnerLoop(MethodInfo method) =>
        method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization)
        && !method.ContainsGenericParameters;
}
