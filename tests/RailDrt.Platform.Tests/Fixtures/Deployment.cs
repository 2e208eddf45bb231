using System.Reflection;
using Microsoft.Data.Sqlite;
using RailDrt.Hosting;
using RailDrt.Hosting.Storage;

namespace RailDrt.Platform.Tests.Fixtures;

/// <summary>A broker, a store, a tracing back end and the services, which the tests of one collection share and break in turn.</summary>
public sealed class Deployment(MongoServer mongo) : IAsyncLifetime
{
    public const int ConsumerTimeoutSeconds = 6;

    private Relay _relay;
    private Child _dashboard;

    internal Broker Broker { get; private set; }

    internal Cluster Cluster { get; private set; }

    internal Stores Stores { get; private set; }

    /// <summary>Null where the back end is not to be had.</summary>
    internal string TelemetryApi { get; private set; }

    public async ValueTask InitializeAsync()
    {
        if ((Broker = await Broker.StartNewAsync(ConsumerTimeoutSeconds)) is null)
        {
            return;
        }

        var url = mongo.NewUrl();
        if (url is not null)
        {
            _relay = new Relay(url.Servers.First().Host, url.Servers.First().Port);
            (url.Server, url.DirectConnection) = (new("127.0.0.1", _relay.Port), true);
        }

        Cluster = new Cluster(Broker, url?.ToString()) { Variables = { ["RAILDRT_LEASE_S"] = "3", ["RAILDRT_DELIVERY_S"] = "4" } };
        Stores = new Stores(new PlatformSettings(Cluster.Variables.GetValueOrDefault), Cluster.Services);
        StartDashboard();
    }

    /// <summary>No service can write to its store meanwhile.</summary>
    internal async Task WithoutStoreAsync(Func<Task> meanwhile)
    {
        _relay?.Cut();
        var files = Cluster.Data.GetFiles("*.db").Select(file => new SqliteConnection($"Data Source={file.FullName};Pooling=False")).ToList();
        files.ForEach(file => file.Open());
        files.ForEach(file => file.BeginTransaction(deferred: false));
        try
        {
            await meanwhile();
        }
        finally
        {
            files.ForEach(file => file.Dispose());
            _relay?.Mend();
        }
    }

    public async ValueTask DisposeAsync()
    {
        Array.ForEach<IDisposable>([Stores, Cluster, _relay, _dashboard], part => part?.Dispose());
        await (Broker?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private void StartDashboard()
    {
        var folder = typeof(Deployment).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(note => note.Key == "Dashboard").Value;
        if (Directory.Exists(folder))
        {
            var port = Ports.Pair();
            TelemetryApi = $"http://127.0.0.1:{port}/api/telemetry";
            (Cluster.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"], Cluster.Variables["OTEL_BSP_SCHEDULE_DELAY"]) = ($"http://127.0.0.1:{port + 1}", "500");
            _dashboard = new Child(Path.Combine(folder, "Aspire.Dashboard"), [], new Dictionary<string, string>
            {
                ["ASPNETCORE_URLS"] = $"http://127.0.0.1:{port}",
                ["ASPIRE_DASHBOARD_OTLP_ENDPOINT_URL"] = $"http://127.0.0.1:{port + 1}",
                ["ASPIRE_DASHBOARD_UNSECURED_ALLOW_ANONYMOUS"] = "true",
                ["ASPIRE_DASHBOARD_TELEMETRY_OPTOUT"] = "true",
                ["HOME"] = Cluster.Data.FullName,
            });
        }
    }
}
