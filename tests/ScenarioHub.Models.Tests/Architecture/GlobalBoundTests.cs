using System.Reflection;
using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Tests.Architecture;

/// <summary>
/// The compiler keeps a restricted bound from the reported one. These tests close the two ways round it: the released
/// method that takes a bare number, and calling a number global where the whole problem is not in hand.
/// </summary>
public class GlobalBoundTests
{
    /// <summary>Each of these works on the whole problem, or passes on a bound that it has checked to be of it.</summary>
    private static readonly string[] Trusted =
    [
        "IntegratedApproach", "PlainApproach", "PlainFormulation", "LagrangianApproach", "ModeProblem",
        "ApproachSequence`1", "Search`1",
    ];

    [Fact]
    public void No_model_of_ours_reports_a_bare_number()
    {
        var callers = CallersOf(
            method => IsOfSearch(method, "Prove") && method.GetParameters()[0].ParameterType == typeof(double));

        Assert.Empty(callers);
    }

    [Fact]
    public void Only_code_that_holds_the_whole_problem_can_reach_the_reported_bound()
    {
        var callers = CallersOf(method => IsOfSearch(method, "Prove") || IsOfSearch(method, "get_BestBound")
            || (method.DeclaringType == typeof(GlobalBound) && method.Name is ".ctor" or "Of"));

        Assert.Equal(Trusted.Order(), callers.Order());
    }

    private static bool IsOfSearch(MethodBase method, string name) => method.Name == name
        && method.DeclaringType is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(Search<>);

    private static HashSet<string> CallersOf(Func<MethodBase, bool> isSought) =>
    [
        .. typeof(Catalog).Assembly.GetTypes().SelectMany(CallGraph.MethodsOf)
            .Where(method => CallGraph.Instructions(method).Select(step => step.Member).OfType<MethodBase>().Any(isSought))
            .Select(method => Outermost(method.DeclaringType!).Name),
    ];

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;
}
