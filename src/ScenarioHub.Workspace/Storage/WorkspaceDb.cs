using System.Text.Json;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Queries do not track unless they ask to.</summary>
public abstract class WorkspaceDb(DbContextOptions options, TimeProvider clock) : IdentityUserContext<Account, Guid>(options), IDataProtectionKeyContext
{
    public DateTime Now => clock.GetUtcNow().UtcDateTime;

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<Preference> Preferences => Set<Preference>();

    public DbSet<Secret> Secrets => Set<Secret>();

    public DbSet<Team> Teams => Set<Team>();

    public DbSet<TeamMember> TeamMembers => Set<TeamMember>();

    public DbSet<Blob> Blobs => Set<Blob>();

    public DbSet<Scenario> Scenarios => Set<Scenario>();

    public DbSet<ScenarioVersion> Versions => Set<ScenarioVersion>();

    public DbSet<Grant> Grants => Set<Grant>();

    public DbSet<ShareLink> Links => Set<ShareLink>();

    public DbSet<Comment> Comments => Set<Comment>();

    public DbSet<Visit> Visits => Set<Visit>();

    public DbSet<Activity> Activities => Set<Activity>();

    public DbSet<Study> Studies => Set<Study>();

    public DbSet<Run> Runs => Set<Run>();

    internal DbSet<Chunk> Chunks => Set<Chunk>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion(this is SqliteDb ? typeof(TimeTextConverter) : typeof(UtcConverter));
        configurationBuilder.Properties<TableManifest>().HaveConversion<JsonConverter<TableManifest>>();
        configurationBuilder.Properties<ChangeList>().HaveConversion<JsonConverter<ChangeList>>();
        configurationBuilder.Properties<Basis>().HaveConversion<JsonConverter<Basis>>();
        configurationBuilder.Properties<SolveOptions>().HaveConversion<JsonConverter<SolveOptions>>();
        configurationBuilder.Properties<SolveResult>().HaveConversion<JsonConverter<SolveResult>>();
        configurationBuilder.Properties<RunProgress>().HaveConversion<JsonConverter<RunProgress>>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<Preference>().HasKey(p => new { p.AccountId, p.Key });
        builder.Entity<Preference>().HasOne<Account>().WithMany().HasForeignKey(p => p.AccountId);
        builder.Entity<TeamMember>().HasKey(m => new { m.TeamId, m.AccountId });
        builder.Entity<Blob>().HasKey(b => b.Hash);
        builder.Entity<Blob>().Property(b => b.ChunkList);
        builder.Entity<Blob>().Property(b => b.StoredAt);
        builder.Entity<Chunk>().ToTable("Chunks").HasKey(c => c.Hash);
        builder.Entity<Scenario>().Property(s => s.CompanyId);
        builder.Entity<Scenario>().HasIndex(s => s.CompanyId);
        builder.Entity<ScenarioVersion>().Property(v => v.Basis);
        builder.Entity<ScenarioVersion>().HasKey(v => new { v.ScenarioId, v.Number });
        builder.Entity<ScenarioVersion>().HasOne<Scenario>().WithMany().HasForeignKey(v => v.ScenarioId);
        builder.Entity<Grant>().HasOne<Scenario>().WithMany().HasForeignKey(g => g.ScenarioId);
        builder.Entity<Grant>().HasOne(g => g.Team).WithMany().OnDelete(DeleteBehavior.Cascade);
        builder.Entity<Secret>().HasIndex(s => s.Hash).IsUnique();
        builder.Entity<ShareLink>().HasIndex(l => l.Token).IsUnique();
        builder.Entity<ShareLink>().HasOne<Scenario>().WithMany().HasForeignKey(l => l.ScenarioId);
        builder.Entity<Comment>().HasOne<Scenario>().WithMany().HasForeignKey(c => c.ScenarioId);
        builder.Entity<Visit>().HasIndex(v => v.ScenarioId);
        builder.Entity<Activity>().HasOne<Scenario>().WithMany().HasForeignKey(a => a.ScenarioId);
        builder.Entity<Study>().HasOne<Scenario>().WithMany().HasForeignKey(s => s.ScenarioId);
        builder.Entity<Run>(run =>
        {
            run.HasOne<Scenario>().WithMany().HasForeignKey(r => r.ScenarioId);
            run.HasOne<Study>().WithMany().HasForeignKey(r => r.StudyId).OnDelete(DeleteBehavior.Cascade);
            run.HasIndex(r => new { r.ScenarioId, r.QueuedAt });
            run.HasIndex(r => new { r.RequestedById, r.StartedAt });

            // On State alone, SQLite would pick this index to find one scenario's result, and read every finished run.
            run.HasIndex(r => new { r.State, r.ScenarioId });
            run.HasIndex(r => r.Fingerprint);
        });
    }

    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));

    /// <summary>SQLite keeps a time as text, in its driver's format. Text that is no time must not fail a query of many rows.</summary>
    private sealed class TimeTextConverter() : ValueConverter<DateTime, string>(time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF"), text => Read(text))
    {
        private static DateTime Read(string text) =>
            DateTime.TryParse(text, out var time) ? DateTime.SpecifyKind(time, DateTimeKind.Utc) : DateTime.UnixEpoch;
    }

    private sealed class JsonConverter<T>() : ValueConverter<T, string>(
        value => JsonSerializer.Serialize(value, Json.Options), text => StoredJson.ReadOrStandIn<T>(text));
}

/// <summary>Each database has a context of its own, because each has its own migrations.</summary>
public sealed class SqliteDb(DbContextOptions<SqliteDb> options, TimeProvider clock) : WorkspaceDb(options, clock);

public sealed class PostgresDb(DbContextOptions<PostgresDb> options, TimeProvider clock) : WorkspaceDb(options, clock);
