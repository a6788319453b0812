using Microsoft.Extensions.DependencyInjection;

namespace ScenarioHub.Workspace.Studies;

internal static class StudyServices
{
    public static void AddStudies(this IServiceCollection services)
    {
        services.AddSingleton<Comparisons>();
        services.AddSingleton<Runs.ResultReports>();
        services.AddSingleton<WhatIfBranches>();
        services.AddSingleton<StudyRequests>();
        services.AddSingleton<StudyStore>();
        services.AddSingleton<StressTests>();
        services.AddSingleton<SampleStudies>();
    }
}
