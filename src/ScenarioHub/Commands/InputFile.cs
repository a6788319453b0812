using ScenarioHub.Tables;

namespace ScenarioHub.Commands;

internal static class InputFile
{
    /// <summary>A file that a command reads; - is standard input.</summary>
    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"\"{path}\" is a folder. Name one file; scenariohub check reads a whole scenario.");
        }

        try
        {
            return path == "-"
                ? Console.OpenStandardInput()
                : File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"The file cannot be opened. {e.Message}");
        }
    }
}
