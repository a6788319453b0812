using Microsoft.Extensions.Configuration;
using OpenTelemetry.Exporter;
using ScenarioHub.Hosting;
using ScenarioHub.Tables;

namespace ScenarioHub.Tests.Operations;

/// <summary>Only settings are read here; <see cref="ProcessTests"/> exports to a collector.</summary>
public sealed class TelemetryTests
{
    [Fact]
    public void A_setting_for_metrics_outranks_the_shared_one_and_leaves_the_others()
    {
        var exporter = Apply("PROTOCOL", "http/protobuf");

        Assert.Equal((OtlpExportProtocol.HttpProtobuf, "shared=1"), (exporter.Protocol, exporter.Headers));
        Assert.Equal("own=2", Apply("HEADERS", "own=2").Headers);
        Assert.Equal(250, Apply("TIMEOUT", "250").TimeoutMilliseconds);
    }

    [Theory]
    [InlineData("ENDPOINT", "collector:4318")]
    [InlineData("PROTOCOL", "json")]
    [InlineData("TIMEOUT", "soon")]
    public void A_wrong_setting_is_named(string name, string value) =>
        Assert.Contains($"METRICS_{name} must be", Assert.Throws<BadInputException>(() => Apply(name, value)).Message);

    private static OtlpExporterOptions Apply(string name, string value)
    {
        var exporter = new OtlpExporterOptions { Headers = "shared=1" };
        var settings = new Dictionary<string, string?> { [$"OTEL_EXPORTER_OTLP_METRICS_{name}"] = value };
        Telemetry.ApplyMetricsSettings(exporter, new ConfigurationBuilder().AddInMemoryCollection(settings).Build());
        return exporter;
    }
}
