using ScenarioHub.Benchmarks;

return args switch
{
    ["solve", .. var rest] => SolveBenchmark.Run(SolveArguments.Parse(rest)),
    ["trial", var solver, .. var rest] => Trial.RunHere(solver, SolveArguments.Parse(rest)),
    ["family", var name, var seeds, .. var rest] => FamilyBenchmark.Run(Families.All[name], seeds, SolveArguments.Parse(rest)),
    ["site-counts", var most, .. var rest] => SiteCountBenchmark.Run(int.Parse(most), SolveArguments.Parse(rest)),
    ["generate", "p-median", var file, var folder] => Generators.Write(PMedianFile.Read(file), folder),
    ["generate", var name, var folder] => Generators.Write(Generators.All[name](), folder),
    ["generate", var name, var seed, var folder] => Generators.Write(Families.All[name].Create(int.Parse(seed)).Tables, folder),
    ["import", .. var sizes] => await ImportBenchmark.Run(sizes),
    ["import-one", var file] => ImportBenchmark.RunHere(file),
    ["orders", var lines] => await OrdersBenchmark.Run(int.Parse(lines)),
    ["orders-one", var file] => OrdersBenchmark.RunHere(file),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine($"""
        solve FOLDER... [--time-limit S] [--gap SHARE] [--target SHARE] [--solvers ours,highs,scip] [--approach NAME|all] [--trace]
            Each folder is a scenario, or holds scenarios. --target is the gap that "time to gap" is measured for.
        family NAME SEEDS [the options of solve]
            Solves a family's scenarios for seeds such as 1-10, and gives the median and worst gap: {string.Join(", ", Families.All.Keys)}
        site-counts MOST FOLDER [the options of solve]
            Solves a location scenario with each number of sites from 1 to MOST.
        import [ROWS...]
            Imports synthetic demand files of these sizes, as CSV and as a workbook.
        orders LINES
            Turns a synthetic order export of this many lines into a scenario.
        generate NAME FOLDER
            Writes a large synthetic scenario: {string.Join(", ", Generators.All.Keys)}
        generate FAMILY SEED FOLDER
            Writes one scenario of a family.
        generate p-median FILE FOLDER
            Writes a p-median file of the OR-Library as a location scenario.
        """);
    return 2;
}
