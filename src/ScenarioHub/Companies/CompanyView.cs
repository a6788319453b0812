using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Companies;

/// <summary>
/// Company data and its scenarios, as a page hands them to its parts. Components are public, and these types are not.
/// </summary>
public sealed class CompanyView
{
    internal CompanyView(Company company, IReadOnlyList<ScenarioStatus> scenarios)
    {
        Company = company;
        Scenarios = scenarios;
    }

    internal Company Company { get; }

    internal IReadOnlyList<ScenarioStatus> Scenarios { get; }

    internal bool MayEdit => Company.Reach.Role >= Role.Editor;
}
