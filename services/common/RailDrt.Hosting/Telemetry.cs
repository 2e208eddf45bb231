using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace RailDrt.Hosting;

/// <summary>Traces, metrics and logs. They leave the process only if <c>OTEL_EXPORTER_OTLP_ENDPOINT</c> is set.</summary>
internal static partial class Telemetry
{
    private const string Name = "RailDrt";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly InstrumentAdvice<double> Seconds = new() { HistogramBucketBoundaries = [0.01, 0.05, 0.25, 1, 5, 15, 60, 300, 1800, 7200] };

    public static Histogram<double> QueueWait { get; } = Meter.CreateHistogram("raildrt.queue.wait",
        "s", "From sending a scenario to a worker starting on it.", advice: Seconds);

    public static Histogram<double> SolveTime { get; } = Meter.CreateHistogram("raildrt.solve.duration", "s", "The time that a solve took.", advice: Seconds);

    public static Histogram<double> Gap { get; } = Meter.CreateHistogram("raildrt.solve.gap", "1", "The share by which a plan may be above the optimum.",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.0001, 0.001, 0.01, 0.02, 0.05, 0.2, 1] });

    public static Counter<long> Failures { get; } = Meter.CreateCounter<long>("raildrt.job.failures",
        "{failure}", "Jobs that failed, lost their worker or were sent again.");

    /// <summary>A span within the work in hand. Housekeeping outside any trace gets none.</summary>
    public static Activity? Span(string name) => Activity.Current is null ? null : Source.StartActivity(name);

    /// <summary>A span in a trace that was begun earlier, perhaps by a process that is gone.</summary>
    public static Activity? Resume(string name, string traceParent) => Source.StartActivity(name, ActivityKind.Internal, traceParent);

    /// <summary>A parent whose descendants are not recorded, in this process or the next.</summary>
    public static Activity Unrecorded() =>
        new Activity("unrecorded").SetParentId(ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom(), ActivityTraceFlags.None).Start();

    public static void CountFailure(string kind, string reason) => Failures.Add(1, new("kind", kind), new("reason", reason));

    /// <param name="isQuiet">Whether only warnings and errors are logged, as for someone at a terminal.</param>
    public static void AddTelemetry(this WebApplicationBuilder builder, string service, bool isQuiet)
    {
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name))));
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter(Name, isQuiet ? LogLevel.Warning : LogLevel.Information)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.Critical)
            .Configure(logs => logs.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(console =>
                (console.SingleLine, console.IncludeScopes, console.TimestampFormat, console.UseUtcTimestamp) = (true, true, "yyyy-MM-ddTHH:mm:ssZ ", true));

        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? service))
            .WithTracing(traces => traces.AddSource(Name, "MassTransit", "Grpc.Net.Client").AddHttpClientInstrumentation()
                .AddAspNetCoreInstrumentation(calls => calls.Filter = call => !Calls.AccessGuard.IsProbe(call.Request)));
        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            telemetry.WithMetrics(metrics => metrics.AddMeter(Name, "MassTransit", "System.Runtime").AddAspNetCoreInstrumentation())
                .WithLogging(_ => { }, logs => logs.IncludeFormattedMessage = true)
                .UseOtlpExporter();
        }
    }

    [LoggerMessage(LogLevel.Information, "{Subject} has ended: {Outcome}.")]
    public static partial void Ended(this ILogger log, string subject, Enum outcome);

    [LoggerMessage(LogLevel.Warning, "{Subject} is held up, and will be tried again: {Reason}")]
    public static partial void HeldUp(this ILogger log, string subject, string reason);

    [LoggerMessage(LogLevel.Error, "{Subject} broke down.")]
    public static partial void BrokeDown(this ILogger log, string subject, Exception error);
}
