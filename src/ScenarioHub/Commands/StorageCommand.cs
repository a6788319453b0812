using System.CommandLine;
using ScenarioHub.Admin;
using ScenarioHub.Hosting;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Commands;

internal static class StorageCommand
{
    public static Command Create()
    {
        var free = new Option<bool>("--free") { Description = "First removes what nothing uses, and gives the room back to the disk." };
        var data = ServeCommand.DataOption();
        var command =
            new Command("storage", "Says what takes the room in the database. The app may be running.") { free, data };
        command.SetAction(async parsed =>
        {
            using var host = WorkspaceHosting.BuildHeadless(Overrides.Of(parsed.GetValue(data)));
            await host.Services.GetRequiredService<Database>().OpenExistingAsync();
            var housekeeping = host.Services.GetRequiredService<Housekeeping>();
            if (parsed.GetValue(free))
            {
                await StandardOutput.Writer.WriteLineAsync(StorageWords.Freed(await housekeeping.FreeAsOperatorAsync()));
            }

            Print(await housekeeping.ReportAsOperatorAsync(), StandardOutput.Writer);
        });
        return command;
    }

    private static void Print(StorageReport report, TextWriter output)
    {
        output.WriteLine($"{report.Place} takes {StorageWords.Size(report.Total)}.");
        foreach (var (what, bytes, toFree) in StorageWords.Parts(report))
        {
            output.WriteLine($"  {what,-16}{StorageWords.Size(bytes),10}  {toFree}");
        }

        foreach (var copy in report.UpgradeCopies)
        {
            output.WriteLine(
                $"{copy.FullName} takes {StorageWords.Size(copy.Length)}. It holds the data as it was before an upgrade.");
        }
    }
}
