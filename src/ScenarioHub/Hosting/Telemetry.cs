using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Runs;

namespace ScenarioHub.Hosting;

internal static class Telemetry
{
    private const string MetricsPrefix = "OTEL_EXPORTER_OTLP_METRICS_";

    private static readonly string[] EndpointKeys = ["OTEL_EXPORTER_OTLP_ENDPOINT", $"{MetricsPrefix}ENDPOINT"];

    private static readonly string[] Meters =
    [
        RunMetrics.MeterName, "System.Runtime", "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.Server.Kestrel",
        "Microsoft.AspNetCore.Components.Server.Circuits", "Microsoft.AspNetCore.RateLimiting",
    ];

    /// <summary>A log entry is one line, of text or JSON. No metric is collected or sent unless a collector is named.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder)
    {
        builder.Services.Configure<SimpleConsoleFormatterOptions>(text => (text.SingleLine, text.TimestampFormat) = (true, text.TimestampFormat ?? "HH:mm:ss "));
        builder.Services.Configure<JsonConsoleFormatterOptions>(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, json.TimestampFormat ?? "O"));
        if (EndpointKeys.Any(key => !string.IsNullOrWhiteSpace(builder.Configuration[key])))
        {
            Export(builder.Services, builder.Configuration);
        }
    }

    /// <summary>
    /// AddOtlpExporter reads only the settings that all signals share. UseOtlpExporter reads those for metrics too, but would also
    /// send the log, which may hold the addresses of share links.
    /// </summary>
    internal static void ApplyMetricsSettings(OtlpExporterOptions exporter, IConfiguration configuration)
    {
        string? Setting(string name) => string.IsNullOrWhiteSpace(configuration[MetricsPrefix + name]) ? null : configuration[MetricsPrefix + name];
        BadInputException Wrong(string name, string expected) => new($"The configuration is wrong. {MetricsPrefix}{name} must be {expected}.");
        exporter.Headers = Setting("HEADERS") ?? exporter.Headers;
        exporter.Protocol = Setting("PROTOCOL") switch
        {
            null => exporter.Protocol,
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => throw Wrong("PROTOCOL", "grpc or http/protobuf"),
        };
        if (Setting("ENDPOINT") is { } endpoint)
        {
            exporter.Endpoint = Uri.TryCreate(endpoint, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
                ? url
                : throw Wrong("ENDPOINT", "an address such as http://localhost:4318/v1/metrics");
        }

        if (Setting("TIMEOUT") is { } timeout)
        {
            exporter.TimeoutMilliseconds = int.TryParse(timeout, out var milliseconds) && milliseconds > 0
                ? milliseconds
                : throw Wrong("TIMEOUT", "a number of milliseconds");
        }
    }

    private static void Export(IServiceCollection services, IConfiguration configuration) => services.AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService("scenariohub").AddEnvironmentVariableDetector())
        .WithMetrics(metrics => metrics.AddMeter(Meters).AddOtlpExporter(exporter => ApplyMetricsSettings(exporter, configuration)));
}
