using System.CommandLine;
using ScenarioHub.Optimization.Engines;
using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Commands;

internal static class ExitCode
{
    public const int Done = 0;
    public const int InternalError = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int NoPlanInTime = 4;
}

internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args)
    {
        var root = new RootCommand("Asks what-if questions of a distribution network. With no command, serves the web app.")
        {
            ServeCommand.Create(),
            SolveCommand.Create(),
            CheckCommand.Create(),
            SweepCommand.Create(),
            ImportCommand.Create(),
            LocateCommand.Create(),
            StartCommand.Create(),
            AccountCommands.CreateUser(),
            AccountCommands.CreateToken(),
            SolverChildCommand.Create(),
            WorkerCommand.Create(),
            BackupCommands.CreateBackup(),
            BackupCommands.CreateRestore(),
            StorageCommand.Create(),
        };
        ServeCommand.AddTo(root);

        // A name may begin with @, which must not be read as a file of arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var findings = parsed.Errors.Select(e => Finding.Error($"{e.Message} See scenariohub --help.")).ToList();
            return ResultPrinter.Refuse(findings, args.Contains("--json"));
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (BadInputException refusal)
        {
            return ResultPrinter.Refuse(refusal.Findings, args.Contains("--json"));
        }
        catch (RefusedException refusal)
        {
            return ResultPrinter.Refuse([Finding.Error(refusal.Message)], json: false);
        }
        catch (Exception exception)
        {
            var reason = exception is IOException or UnauthorizedAccessException ? exception.Message : StorageFault.Of(exception)?.Detail;
            await Console.Error.WriteLineAsync($"error: {reason ?? SolverLibraries.Advice(exception) ?? exception.ToString()}");
            return ExitCode.InternalError;
        }
    }
}
