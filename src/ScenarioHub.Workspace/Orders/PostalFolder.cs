using ScenarioHub.Geography;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Orders;

/// <summary>
/// The GeoNames postal files that an administrator has added, in the folder "postcodes" of the data folder.
/// </summary>
internal sealed class PostalFolder(WorkspaceOptions options, Database database)
{
    private readonly Lock gate = new();
    private (string Listing, Postcodes Postcodes) loaded = ("", Postcodes.BuiltIn);

    private string Folder => Path.Combine(options.DataPath, "postcodes");

    /// <summary>Read when first needed, and again after the folder has changed.</summary>
    public Postcodes Current()
    {
        var files = Files();
        var listing = string.Join('\n', files.Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}"));
        lock (gate)
        {
            if (listing != loaded.Listing)
            {
                loaded =
                    (listing, PostalFiles.Read(files.Select(file => ($"postcodes/{file.Name}", (Stream)file.OpenRead()))));
            }

            return loaded.Postcodes;
        }
    }

    public async Task<IReadOnlyList<string>> ListAsync(Actor actor)
    {
        await RequireAdminAsync(actor);
        return Files().ConvertAll(file => file.Name);
    }

    /// <summary>
    /// Keeps a file under the codes of its countries, once it has been read without a fault. Returns what it holds.
    /// </summary>
    public async Task<IReadOnlyList<(Country Country, int Codes)>> AddAsync(Actor actor, string name, byte[] content)
    {
        await RequireAdminAsync(actor);
        var held = await Task.Run(() => PostalFiles.Read([(name, new MemoryStream(content))]).Added.ToList());
        var codes = held.Count == 1 ? held[0].Country.Code : $"{held[0].Country.Code}-and-others";
        var path = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{codes}.txt");
        await File.WriteAllBytesAsync($"{path}.part", content);
        File.Move($"{path}.part", path, overwrite: true);
        return held;
    }

    public async Task RemoveAsync(Actor actor, string name)
    {
        await RequireAdminAsync(actor);
        Files().Find(file => Names.Same(file.Name, name))?.Delete();
    }

    private List<FileInfo> Files() => !Directory.Exists(Folder) ? [] :
    [
        .. new DirectoryInfo(Folder).GetFiles()
            .Where(file => file.Extension is ".txt" or ".zip" && !Names.Same(file.Name, "readme.txt"))
            .OrderBy(file => file.Name, StringComparer.Ordinal),
    ];

    private async Task RequireAdminAsync(Actor actor)
    {
        await using var db = database.Open();
        await db.RequireAdminAsync(actor);
    }
}
