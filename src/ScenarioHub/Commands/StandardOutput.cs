using System.Runtime.InteropServices;
using System.Text;

namespace ScenarioHub.Commands;

/// <summary>Standard output for results alone. HiGHS sometimes prints with its logging off; from first use, such lines go to standard error.</summary>
internal static partial class StandardOutput
{
    private const int Output = 1;
    private const int Error = 2;
    private const int WindowsOutputHandle = -11;

    public static StreamWriter Writer { get; } =
        new(OperatingSystem.IsWindows() ? ClaimOnWindows() : ClaimOnUnix(), new UTF8Encoding(false), 1 << 16) { AutoFlush = true };

    private static Stream ClaimOnUnix()
    {
        // The stream holds a copy of the descriptor, so the original is free to be pointed at standard error.
        var stream = Console.OpenStandardOutput();
        _ = Duplicate(Error, Output);
        return stream;
    }

    /// <summary>
    /// HiGHS prints through the C runtime's descriptor, and .NET through the process's handle. Pointing the descriptor elsewhere
    /// closes that handle, so a copy of it takes its place.
    /// </summary>
    private static Stream ClaimOnWindows()
    {
        var copy = CopyDescriptor(Output);
        if (copy >= 0 && ReplaceDescriptor(Error, Output) == 0)
        {
            _ = SetStdHandle(WindowsOutputHandle, HandleOf(copy));
            Console.SetOut(Console.Error);
        }

        return Console.OpenStandardOutput();
    }

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Duplicate(int from, int to);

    [LibraryImport("ucrtbase", EntryPoint = "_dup")]
    private static partial int CopyDescriptor(int descriptor);

    [LibraryImport("ucrtbase", EntryPoint = "_dup2")]
    private static partial int ReplaceDescriptor(int from, int to);

    [LibraryImport("ucrtbase", EntryPoint = "_get_osfhandle")]
    private static partial nint HandleOf(int descriptor);

    [LibraryImport("kernel32")]
    private static partial int SetStdHandle(int which, nint handle);
}
