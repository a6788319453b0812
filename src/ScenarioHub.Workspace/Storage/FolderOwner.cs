using System.Runtime.InteropServices;

namespace ScenarioHub.Workspace.Storage;

/// <summary>
/// A command that root runs in a service's data folder gives the files that it makes to the folder's owner, or the service could
/// not write them. SQLite does the same for its log, going by the owner of the database.
/// </summary>
internal static partial class FolderOwner
{
    private const int CurrentFolder = -100;
    private const uint OwnerAndGroup = 0x8 | 0x10;

    /// <summary>Changes nothing unless this is root, on Linux, and the file is root's.</summary>
    public static void Give(string file)
    {
        if (OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess
            && OwnerOf(file) is { User: 0 } && OwnerOf(Path.GetDirectoryName(file)!) is { User: not 0 } owner)
        {
            // It does not follow a symbolic link, which the folder's owner could have pointed anywhere.
            _ = ChangeOwner(file, owner.User, owner.Group);
        }
    }

    private static FileStatus? OwnerOf(string path) =>
        Status(CurrentFolder, path, 0, OwnerAndGroup, out var status) == 0 ? status : null;

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int folder, string path, int flags, uint fields, out FileStatus status);

    [LibraryImport("libc", EntryPoint = "lchown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ChangeOwner(string path, uint user, uint group);

    /// <summary>struct statx, which unlike struct stat is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct FileStatus
    {
        [FieldOffset(20)]
        public uint User;

        [FieldOffset(24)]
        public uint Group;
    }
}
