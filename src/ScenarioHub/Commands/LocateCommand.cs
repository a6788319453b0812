using System.CommandLine;
using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Models.Places;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Commands;

internal static class LocateCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "Any table with towns, postcodes or addresses; - for standard input." };
        var command = new Command("locate", "Finds where each row of a file lies, offline, and prints that as CSV.") { file };
        var layout = new LayoutArguments(command);
        var places = new PlaceArguments();
        places.AddTo(command);
        command.SetAction(parsed =>
        {
            var options = places.Options(parsed) ?? new PlaceOptions();
            using var content = InputFile.Open(parsed.GetRequiredValue(file));
            var read = PlaceReader.ReadAddresses(content, layout.Options(parsed));
            var located = LocatedRows.Of(read.OrRefuse(), options);
            ResultPrinter.PrintFindings([.. read.Findings, .. located.Findings]);
            StandardOutput.Writer.AutoFlush = false;
            TableWriter.WriteCsv(located.Table, StandardOutput.Writer);
            StandardOutput.Writer.Flush();
            return ExitCode.Done;
        });
        return command;
    }
}
