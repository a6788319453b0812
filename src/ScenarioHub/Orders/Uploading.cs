using Microsoft.AspNetCore.Components.Forms;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Orders;

namespace ScenarioHub.Orders;

internal static class Uploading
{
    public const string Types = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.xlsb,.zip";

    public static async Task<UploadedFile> ReadAsync(IBrowserFile file)
    {
        if (file.Size > FileLimits.MostBytes)
        {
            throw new BadInputException(
                $"{Cells.Quote(file.Name)} is too large. The limit is {FileLimits.MostBytes >> 20:N0} MB.");
        }

        var content = new byte[file.Size];
        await using var stream = file.OpenReadStream(FileLimits.MostBytes);
        await stream.ReadExactlyAsync(content);
        return new UploadedFile(file.Name, content);
    }
}
