using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Workspace.Companies;

/// <summary>
/// A company's forecasts, by name. Each change is a new version of the company data, whose number is returned.
/// </summary>
internal sealed class ForecastStore(CompanyStore companies)
{
    public const int Most = 20;
    public const int LongestName = 40;

    /// <summary>Null for a pick that comes to no forecast.</summary>
    public async Task<Forecast?> ReadAsync(Company company, string? pick)
    {
        if (company.ForecastFor(pick) is not { } name)
        {
            return null;
        }

        RequireKnown(company, name);
        return Forecast.Of(await companies.ReadTableAsync(company, Company.TableOf(name)));
    }

    /// <summary>Spreads it over the company's history. Throws if nothing of it fits.</summary>
    public async Task<ForecastReport> PreviewAsync(Company company, Forecast forecast)
    {
        var history = await companies.HistoryAsync(company);
        return await Task.Run(() => new ForecastReport(new Projection(history, forecast)));
    }

    /// <summary>Replaces the one of that name, if there is one. The first forecast becomes the main one.</summary>
    public async Task<int> SaveAsync(Actor actor, Guid id, string name, Forecast forecast, bool makeMain = false)
    {
        var company = await companies.GetAsync(actor, id, Role.Editor);
        name = UserText.Clean(name, "forecast's name", LongestName);
        name = company.Forecasts.FirstOrDefault(known => Names.Same(known, name)) ?? name;
        if (Names.Same(name, Company.NoForecast) || name.AsSpan().ContainsAny("/\\?#%"))
        {
            throw new BadInputException(
                $"A forecast cannot be called {Company.NoForecast}, nor have / \\ ? # or % in its name.");
        }

        if (company.Forecasts.Append(name).Distinct().Count() > Most)
        {
            throw new BadInputException($"Company data holds at most {Most} forecasts. Remove one first.");
        }

        await PreviewAsync(company, forecast);
        var main = makeMain || company.Forecasts.Count == 0 ? name : company.MainForecast;
        return await companies.ChangeAsync(
            actor, company, [forecast.ToTable(Company.TableOf(name)), WithMain(company, main)], $"Forecast {name}");
    }

    public async Task<int> MakeMainAsync(Actor actor, Guid id, string name)
    {
        var company = await companies.GetAsync(actor, id, Role.Editor);
        name = RequireKnown(company, name);
        return await companies.ChangeAsync(actor, company, [WithMain(company, name)], $"Made {name} the main forecast");
    }

    public async Task<int> RemoveAsync(Actor actor, Guid id, string name)
    {
        var company = await companies.GetAsync(actor, id, Role.Editor);
        name = company.Forecasts.FirstOrDefault(known => Names.Same(known, name)) ?? throw new NotFoundException("forecast");
        var main = company.MainForecast == name ? null : company.MainForecast;
        return await companies.ChangeAsync(
            actor, company, [WithMain(company, main)], $"Removed the forecast {name}", Company.TableOf(name));
    }

    private static string RequireKnown(Company company, string name) => company.Forecasts.FirstOrDefault(known => Names.Same(known, name))
        ?? throw new BadInputException(
            $"There is no forecast {Cells.Quote(name)}. Choose one of: "
            + $"{string.Join(", ", company.Forecasts.Append(Company.NoForecast))}.");

    private static Table WithMain(Company company, string? name) =>
        company.Settings.WithSetting(Company.MainForecastSetting, name ?? "").Find(TableSet.SettingsTable)!;
}
