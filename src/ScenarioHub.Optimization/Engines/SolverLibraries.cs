using System.Runtime.InteropServices;

namespace ScenarioHub.Optimization.Engines;

/// <summary>
/// Says why HiGHS or SCIP cannot be loaded. The system's own message names a file that is there, and not the one that
/// is missing.
/// </summary>
internal static class SolverLibraries
{
    /// <summary>Null unless the exception, however deep it is wrapped, is a failure to load a native library.</summary>
    public static string? Advice(Exception? exception) => exception switch
    {
        null => null,
        DllNotFoundException or BadImageFormatException => AdviceFor(RuntimeInformation.RuntimeIdentifier),
        _ => Advice(exception.InnerException),
    };

    public static string AdviceFor(string runtime) => "The solver library could not be loaded. " + runtime.Split('-') switch
    {
        ["win", "x64"] =>
            "It needs the Microsoft Visual C++ Redistributable for x64 (2015 or later). Install that, then try again.",
        ["win", "arm64"] => "There is none for Windows on Arm. Run ScenarioHub there in WSL or in a Linux container.",
        ["linux", "musl", _] => "It needs glibc, which this Linux does not have. Use a system such as Debian or Ubuntu.",
        [not "win", .., "x64" or "arm64"] => "Install ScenarioHub again, with all of its folders.",
        _ => $"There is none for {runtime}. There are solvers for Windows on x64, and for Linux and macOS on x64 and Arm64.",
    };
}
