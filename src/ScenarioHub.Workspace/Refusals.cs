namespace ScenarioHub.Workspace;

/// <summary>A request that cannot be met, with a message for the user. Bad input is a <see cref="Tables.BadInputException"/> instead.</summary>
public abstract class RefusedException(string message) : Exception(message);

/// <summary>It does not exist, or the user may not know that it does.</summary>
public sealed class NotFoundException(string what) : RefusedException($"This {what} does not exist, or is not shared with you.");

/// <summary>The user may see it, but not do this.</summary>
public sealed class ForbiddenException(string message) : RefusedException(message);

/// <summary>The change was made to a version that is no longer the latest.</summary>
public sealed class StaleVersionException() : RefusedException("Someone saved a newer version in the meantime. Nothing was changed.");

public sealed class TooOftenException(string what, int perMinute) : RefusedException($"The limit is {perMinute:N0} {what} a minute. Wait a little, then try again.");

/// <summary>Something that was stored can no longer be read.</summary>
internal sealed class DamagedDataException() : RefusedException(
    "This is damaged in storage, and cannot be read. Solve again or upload the data again, or ask an administrator to restore a backup.");

/// <summary>It cannot be deleted as things stand.</summary>
internal sealed class InUseException(string message) : RefusedException(message);
