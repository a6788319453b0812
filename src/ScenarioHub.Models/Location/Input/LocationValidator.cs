using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Input;

internal sealed class LocationValidator : AbstractValidator<LocationProblem>
{
    public LocationValidator()
    {
        RuleForEach(p => p.Sites)
            .Must(site => site.OnlySize is null || site.Sizes.Any(size => Names.Same(size.Name, site.OnlySize)))
            .WithMessage((_, site) =>
                $"{Cells.Quote(site.OnlySize!)} is not a size of {site.Name}.{Names.Suggest(site.OnlySize!, site.Sizes.Select(s => s.Name))}")
            .At("sites", (_, site) => site.Row, "only_size");
        RuleForEach(p => p.Sites).Custom(SiteHasASize);
        RuleFor(p => p.Customers).Custom(CurrentNetworkIsWhole);
        RuleFor(p => p.Customers).Custom(ThereIsDemand);
    }

    private static void SiteHasASize(Site site, ValidationContext<LocationProblem> context)
    {
        if (site.Sizes.Count == 0 && site.Status != SiteStatus.Closed)
        {
            context.Report(site.Status == SiteStatus.Open
                ? Finding.Error($"{site.Name} must be open, but has no row in sizes.", "sites", site.Row, "status")
                : Finding.Notice($"{site.Name} has no row in sizes, so it cannot open.", "sites", site.Row, "site"));
        }
    }

    private static void CurrentNetworkIsWhole(IReadOnlyList<Customer> customers, ValidationContext<LocationProblem> context)
    {
        var without = customers.Where(c => c.CurrentSite is null).ToList();
        if (without.Count > 0 && without.Count < customers.Count)
        {
            context.Report(Finding.Notice(
                $"Today's network is not priced, because there is no current_site for {Words.List(without.Select(c => c.Name))}.",
                "customers", without[0].Row, "current_site"));
        }
    }

    private static void ThereIsDemand(IReadOnlyList<Customer> customers, ValidationContext<LocationProblem> context)
    {
        if (customers.All(c => c.Mean == 0))
        {
            context.Report(Finding.SeriousNotice("No customer has any demand. Fill in mean_demand, or add a demand table.", "customers", null, "mean_demand"));
        }
    }
}
