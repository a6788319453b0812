using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace ScenarioHub.Workspace.Storage;

public enum StorageTrouble { DiskFull, Unavailable, Other }

/// <summary>An error of the database, however deep it is wrapped. Detail is the database's own word, for an operator.</summary>
public sealed record StorageFault(StorageTrouble Trouble, string Detail)
{
    private const int SqliteBusy = 5, SqliteReadOnly = 8, SqliteFull = 13, SqliteCannotWrite = 778, SqliteCannotGrowIndex = 4874;

    /// <summary>For a user.</summary>
    public string Cause => Trouble switch
    {
        StorageTrouble.DiskFull => "The server's disk is full. Ask an administrator to free some space, then try again.",
        StorageTrouble.Unavailable => "The database is not answering just now. Try again in a moment.",
        _ => "The database reported an error. The server's log says which.",
    };

    /// <summary>What to tell a user whose action failed; null where the fault is the program's own.</summary>
    public string? Advice => Trouble switch
    {
        StorageTrouble.DiskFull => $"Nothing was saved, and earlier work is safe. {Cause}",
        StorageTrouble.Unavailable => Cause,
        _ => null,
    };

    public static StorageFault? Of(Exception? exception) => exception switch
    {
        null => null,
        DbException error => new StorageFault(TroubleOf(error), error.InnerException is { } cause ? $"{error.Message} ({cause.Message})" : error.Message),
        _ => Of(exception.InnerException),
    };

    internal static bool IsReadOnly(Exception? exception) => exception switch
    {
        null => false,
        SqliteException { SqliteErrorCode: SqliteReadOnly } or PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => true,
        _ => IsReadOnly(exception.InnerException),
    };

    private static StorageTrouble TroubleOf(DbException error) => error switch
    {
        // SQLite reports a quota, or no room for its shared index, as a plain I/O error of these kinds.
        SqliteException { SqliteErrorCode: SqliteFull } or SqliteException { SqliteExtendedErrorCode: SqliteCannotWrite or SqliteCannotGrowIndex }
            or PostgresException { SqlState: PostgresErrorCodes.DiskFull } => StorageTrouble.DiskFull,
        SqliteException { SqliteErrorCode: SqliteBusy } or { IsTransient: true } => StorageTrouble.Unavailable,
        _ => StorageTrouble.Other,
    };
}
