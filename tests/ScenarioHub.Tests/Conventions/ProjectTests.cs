using System.Xml.Linq;

namespace ScenarioHub.Tests.Conventions;

public class ProjectTests
{
    private static readonly string[] Order =
        ["ScenarioHub.Tables", "ScenarioHub.Geography", "ScenarioHub.Optimization", "ScenarioHub.Models", "ScenarioHub.Workspace", "ScenarioHub"];

    [Fact]
    public void Each_project_uses_only_those_before_it()
    {
        Assert.Equal(Order.Order(), Directory.GetDirectories(Repository.PathOf("src")).Select(Path.GetFileName).Order());
        foreach (var (position, project) in Order.Index())
        {
            var used = XDocument.Load(Repository.PathOf("src", project, $"{project}.csproj")).Descendants("ProjectReference")
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
            Assert.Empty(used.Except(Order.Take(position)));
        }
    }

    [Fact]
    public void No_evaluator_leans_on_a_solver_or_an_approach()
    {
        var evaluators = Directory.GetFiles(Repository.PathOf("src", "ScenarioHub.Models"), "*Evaluator*.cs", SearchOption.AllDirectories);

        Assert.True(evaluators.Length >= Models.Catalog.Models.Count);
        Assert.All(evaluators, file => Assert.DoesNotMatch(@"ScenarioHub\.Optimization|\bApproaches[.;]", File.ReadAllText(file)));
    }

    [Fact]
    public void No_page_writes_raw_markup() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("src", "ScenarioHub"), "*.razor", SearchOption.AllDirectories), file => Assert.DoesNotContain("MarkupString", File.ReadAllText(file)));
}
