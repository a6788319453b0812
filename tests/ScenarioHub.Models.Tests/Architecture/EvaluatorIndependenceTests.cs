using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Tests.Architecture;

/// <summary>
/// A fault in code that an evaluator shares with a solver would pass unseen. So the two may both read the problem and the
/// plan, and use the same words, but work nothing out in common. A solver may ask the evaluator for its verdict.
/// </summary>
public class EvaluatorIndependenceTests
{
    private const string Root = "ScenarioHub.Models";

    private static readonly Type[] Types = typeof(Catalog).Assembly.GetTypes();
    private static readonly string[] Arithmetic = ["add", "sub", "mul", "div", "rem", "neg"];

    public static TheoryData<string> Models => ["Location", "Redesign", "Shipping", "Workforce"];

    [Theory]
    [MemberData(nameof(Models))]
    public void An_evaluator_shares_no_code_with_the_solver_or_the_baselines(string model)
    {
        var evaluator = Types.Single(type => type.FullName == $"{Root}.{model}.{model}Evaluator");
        var solvers = Types.Where(type => IsIn(type, $"{Root}.{model}.Solver") || IsIn(type, $"{Root}.{model}.Baselines"));

        var shared = Shared(evaluator, [.. solvers]);

        Assert.True(shared.Count == 0, string.Join('\n', shared));
    }

    [Fact]
    public void Code_that_is_shared_through_a_lambda_an_iterator_or_a_property_is_found()
    {
        var shared = Shared(typeof(SampleEvaluator), [typeof(SampleSolver)]).Select(line => line.Split(' ')[0]);

        Assert.Equal(["Rate.Price", "Rate.get_Doubled"], shared);
    }

    private static List<string> Shared(Type evaluator, Type[] solvers)
    {
        Assert.NotEmpty(solvers);
        bool IsVerdict(MethodBase method) => method.DeclaringType == evaluator && method.Name == "Evaluate";
        var judging = CallGraph.Reach(CallGraph.MethodsOf(evaluator), method => !IsNeutral(method));
        var solving = CallGraph.Reach(solvers.SelectMany(CallGraph.MethodsOf), method => !IsNeutral(method) && !IsVerdict(method));
        return [.. judging.Keys
            .Where(method => solving.ContainsKey(method) || IsIn(method.DeclaringType!, "ScenarioHub.Optimization"))
            .Where(method => solvers.Contains(method.DeclaringType) || !IsData(method))
            .Select(method => $"{Name(method)} is called by {Name(judging[method])} and {Name(solving.GetValueOrDefault(method))}")
            .Order(StringComparer.Ordinal)];
    }

    private static bool IsIn(Type type, string space) => $"{type.Namespace}.".StartsWith($"{space}.", StringComparison.Ordinal);

    /// <summary>Wording, the spelling of names, and the helpers that allocate arrays know no rule and no price.</summary>
    private static bool IsNeutral(MethodBase method) => method.DeclaringType == typeof(Arrays)
        || method.DeclaringType == typeof(Tables.Names)
        || (method as MethodInfo)?.ReturnType == typeof(string);

    /// <summary>A record's own members, and properties and constructors that neither reckon nor decide.</summary>
    private static bool IsData(MethodBase method)
    {
        var isLambdaOrLocal = method.Name.StartsWith('<') && method.Name != "<Clone>$";
        if (method.IsDefined(typeof(CompilerGeneratedAttribute)) && !isLambdaOrLocal)
        {
            return true;
        }

        var isAccessor = method.IsSpecialName && !method.Name.StartsWith("op_", StringComparison.Ordinal);
        return isAccessor && !CallGraph.Instructions(method).Any(instruction => Reckons(instruction.Code, instruction.Member));
    }

    private static bool Reckons(OpCode code, MemberInfo? member) => code.FlowControl == FlowControl.Cond_Branch
        || Arithmetic.Contains(code.Name!.Split('.')[0])
        || member?.DeclaringType == typeof(Math);

    private static string Name(MethodBase? method) => method is null ? "nothing" : $"{method.DeclaringType!.Name}.{method.Name}";

    private sealed record Rate(double Each)
    {
        public double Doubled => 2 * Each;

        public double Price(double count) => Each * count;
    }

    private static class SampleEvaluator
    {
        public static double Evaluate(Rate rate, double[] counts) => rate.Each + rate.Doubled + counts.Sum(count => rate.Price(count));
    }

    private static class SampleSolver
    {
        public static IEnumerable<double> Costs(Rate rate)
        {
            yield return rate.Each + rate.Doubled + rate.Price(1);
            yield return SampleEvaluator.Evaluate(rate, [1]);
        }
    }
}
