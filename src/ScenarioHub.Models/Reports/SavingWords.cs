using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;

namespace ScenarioHub.Models.Reports;

/// <summary>What a result with a plan saves, worded so that it promises no more than is proven.</summary>
internal sealed class SavingWords(SolveResult result, ModelInfo info, string? currency)
{
    /// <summary>With no saving found and a gap this wide, the search has settled nothing.</summary>
    private const double OpenGap = 0.01;

    private readonly Ladder ladder = new(result);
    private readonly ApproachResult best = result.Best!;

    private bool IsProven => best.Gap <= SolveOptions.DefaultGap;

    /// <summary>Nothing cheaper than the reference has been found, and much might be.</summary>
    public static bool IsOpen(SolveResult result) =>
        new Ladder(result).Overall is { } saving && IsNothing(saving) && result.Best!.Gap is null or >= OpenGap;

    /// <summary>"5.81 M EUR a year".</summary>
    public string Money(double amount) => $"{Words.Amount(amount, currency)} {result.Period}".TrimEnd();

    /// <summary>The saving against today follows the decision. Without a today, that of planning together leads.</summary>
    public string Answer(string? decision)
    {
        if (ladder.Overall is not { } saving)
        {
            return $"{Phrases.Capital(info.PlanPhrase(best.Name))} costs {Money(best.TotalCost!.Value)}";
        }

        var against = info.Yardstick(saving.Baseline);
        if (IsNothing(saving))
        {
            return NoSaving(against);
        }

        if (saving.Amount < 0)
        {
            var extra = Measured(saving, $" more than {against}");
            return decision is null ? $"Meeting the limits costs {extra}" : $"{decision} to meet the limits, for {extra}";
        }

        if (ladder.Today is null)
        {
            return $"{Phrases.Capital(info.Yardstick(best.Name))} saves {Size(saving)}";
        }

        var size = Size(saving, $" against {against}");
        return decision is null ? $"Save {size}" : $"{decision}, and save {size}";
    }

    /// <summary>Whether <see cref="Answer"/> has the decision in it.</summary>
    public bool AnswerHoldsDecision => ladder.Today is not null && ladder.Overall is { } saving && !IsNothing(saving);

    /// <summary>What planning in one piece adds, where the answer is about something else.</summary>
    public string? Integration()
    {
        if (ladder.Integration is not { } saving || saving.Baseline == ladder.Reference?.Name)
        {
            return null;
        }

        var against = info.Yardstick(saving.Baseline);
        if (!IsNothing(saving) && !IsTrifle(saving))
        {
            return $"Planning together saves {Size(saving, $" against {against}")}.";
        }

        var nothing = IsNothing(saving) ? "nothing" : "next to nothing";
        return IsProven
            ? $"Planning together adds {nothing} to {against} here."
            : $"Planning together has found {nothing} to add to {against}.";
    }

    /// <summary>Says why the ladder rises before it falls.</summary>
    public string? Setback()
    {
        var before = ladder.Rungs.TakeWhile(rung => rung != ladder.StepByStep).LastOrDefault();
        if (ladder.Together is null || Ladder.Between(before, ladder.StepByStep) is not { Amount: < 0 } loss || IsTrifle(loss))
        {
            return null;
        }

        var extra = Measured(loss, $" more than {info.Yardstick(loss.Baseline)}");
        return $"{Phrases.Capital(info.PlanPhrase(ladder.StepByStep!.Name))} costs {extra}.";
    }

    public IEnumerable<string> Cautions()
    {
        var unplannedToday = result.Approaches.FirstOrDefault(a => ApproachNames.IsToday(a.Name) && a.TotalCost is null);
        if (unplannedToday is not null && ladder.Overall is { } instead)
        {
            var why = unplannedToday.Status == Status.Infeasible ? "cannot meet every rule" : "had no plan in time";
            var subject = unplannedToday.Name == ApproachNames.AsIs ? "Today's network" : "Today's rule";
            yield return $"{subject} {why}, so the saving is measured against {info.Yardstick(instead.Baseline)}.";
        }

        if (ladder.Today is { MissesLimits: true })
        {
            yield return "Today's network misses the limits on sites or service, and is priced all the same.";
        }

        foreach (var saving in new[] { ladder.Overall, ladder.Integration }.OfType<Saving>().DistinctBy(saving => saving.Baseline))
        {
            var isClaimed = saving.Amount >= Phrases.HalfACent
                && (saving.Baseline == ladder.Reference?.Name || !IsTrifle(saving));
            if (isClaimed && !HasProvenBaseline(saving))
            {
                var plan = info.PlanPhrase(saving.Baseline);
                var doubt = result.Find(saving.Baseline)!.TiesUnsettled
                    ? $"Not every tie in the first step of {plan} was settled in its favour"
                    : $"{Phrases.Capital(plan)} is not proven to be the best of its kind";
                yield return $"{doubt}, so the saving against it may be overstated.";
            }
        }
    }

    private static bool IsNothing(Saving saving) => Math.Abs(saving.Amount) < Phrases.HalfACent;

    /// <summary>It is less than a proof can tell apart.</summary>
    private static bool IsTrifle(Saving saving) => Math.Abs(saving.Share) < SolveOptions.DefaultGap;

    private bool HasProvenBaseline(Saving saving) => result.Find(saving.Baseline)!.IsFinal;

    private string NoSaving(string against)
    {
        if (IsProven)
        {
            return ladder.Today is null
                ? "Planning together saves nothing here"
                : $"Change nothing: no plan costs less than {against}";
        }

        return IsOpen(result)
            ? $"The question is still open: nothing cheaper than {against} has been found yet"
            : $"No saving against {against} has been found, and at most {Headline.GapInWords(best.Gap!.Value)} is possible";
    }

    /// <summary>
    /// "412 k USD a year (6.4%) against today". A period with a clause of its own, "over ten years, discounted", goes
    /// last.
    /// </summary>
    private string Measured(Saving saving, string against)
    {
        var amount = Math.Abs(saving.Amount);
        var share = IsTrifle(saving) ? "under 0.01%" : Words.Percent(Math.Abs(saving.Share));
        return result.Period?.Contains(',') == true
            ? $"{Words.Amount(amount, currency)} ({share}){against} {result.Period}"
            : $"{Money(amount)} ({share}){against}";
    }

    /// <summary>A saving smaller than the gap may well grow. Against an unproven baseline it may also shrink.</summary>
    private string Size(Saving saving, string against = "")
    {
        var size = Measured(saving, against);
        var room = best.TotalCost - best.LowerBound;
        if (IsProven || room <= saving.Amount)
        {
            return size;
        }

        return HasProvenBaseline(saving) ? $"at least {size}" : $"an estimated {size}";
    }
}
