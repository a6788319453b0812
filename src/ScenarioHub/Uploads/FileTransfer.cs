using System.IO.Compression;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Uploads;

/// <summary>
/// Brings a chosen file over the page's connection, which is slow, so the browser packs a large text file first.
/// </summary>
internal static class FileTransfer
{
    private const int SmallestPacked = FileLimits.Megabyte;

    /// <summary>
    /// The file is the first that was chosen in the field, and the caller has checked its size. Progress runs from 0
    /// to 1.
    /// </summary>
    public static async Task<byte[]> ReceiveAsync(
        IJSRuntime js, InputFile field, IBrowserFile file, Action<double> progress, CancellationToken cancellation)
    {
        var isText = Path.GetExtension(file.Name).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";
        if (!isText || file.Size < SmallestPacked)
        {
            await using var plain = file.OpenReadStream(FileLimits.MostBytes, cancellation);
            return await ReadAsync(plain, file.Size, progress, cancellation);
        }

        progress(0);
        await using var packed = await js.InvokeAsync<IJSStreamReference>("packChosenFile", cancellation, field.Element);
        await using var source = await packed.OpenReadStreamAsync(FileLimits.MostBytes + FileLimits.Megabyte, cancellation);
        await using var unpacked =
            new GZipStream(new BufferedStream(source, FileLimits.Megabyte), CompressionMode.Decompress);
        return await ReadAsync(unpacked, file.Size, progress, cancellation);
    }

    private static async Task<byte[]> ReadAsync(
        Stream stream, long size, Action<double> progress, CancellationToken cancellation)
    {
        var content = new byte[size];
        var piece = Math.Max(FileLimits.Megabyte, content.Length / 10);
        for (var at = 0; at < content.Length; at += piece)
        {
            progress((double)at / content.Length);
            await stream.ReadExactlyAsync(content.AsMemory(at, Math.Min(piece, content.Length - at)), cancellation);
        }

        return content;
    }
}
