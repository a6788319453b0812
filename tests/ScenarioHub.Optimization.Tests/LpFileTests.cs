using ScenarioHub.Optimization.Engines;

namespace ScenarioHub.Optimization.Tests;

public class LpFileTests
{
    [Fact]
    public void A_solver_reads_the_same_model_back_from_the_file()
    {
        var model = new LinearModel { FixedCost = 100, Names = new ModelNames() };
        var trucks = model.Name(model.AddWhole(3, upper: 9), $"trucks({"Köln: Süd"},{2})");
        var balance = model.AddContinuous(-0.5, double.NegativeInfinity);
        var spares = Enumerable.Range(1, 6).Select(cost => model.AddBinary(cost)).ToList();
        model.Name(model.AtLeast(Sum.Of(trucks, 2).Add(spares), 9), $"Demand({1})");
        model.Between(-7, Sum.Of(balance).Add(trucks), 1e-3);
        model.Exactly(Sum.Of(spares), 2);
        model.AtMost(new Sum(), 4);
        using var folder = new TempFolder();
        using (var file = File.CreateText(folder.PathOf("model.lp")))
        {
            new LpFile(model.Copy(), file).Write();
        }

        using var highs = new HighsInstance(new LinearModel(), relaxed: false);
        HighsInstance.Require(HighsApi.Highs_readModel(highs.Handle, folder.PathOf("model.lp")), "the file");

        Assert.Contains(" r0_Demand(1): +2 x0_trucks(K_ln__S_d,2) +1 x2", File.ReadAllText(folder.PathOf("model.lp")));
        Assert.Equal(StopReason.Solved, highs.Run(Budget.OfWork(100)));
        Assert.Equal(116.9995, HighsApi.Highs_getObjectiveValue(highs.Handle), 6);
    }

    [Fact]
    public void A_name_is_not_worked_out_unless_names_are_kept()
    {
        var model = new LinearModel { Names = null };
        var workedOut = 0;

        model.Name(model.AddBinary(), $"open({workedOut++})");

        Assert.Equal(0, workedOut);
    }
}
