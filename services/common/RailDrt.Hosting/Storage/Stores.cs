using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using MongoDB.Driver;

namespace RailDrt.Hosting.Storage;

/// <summary>The store of each service in this process. No service reads another's.</summary>
internal sealed class Stores : IHealthCheck, IDisposable
{
    private readonly MongoClient? _mongo;
    private readonly Dictionary<string, IStore> _stores;

    public Stores(PlatformSettings settings, string[] services)
    {
        if (settings.MongoDb is { } connection)
        {
            _mongo = MongoStore.Connect(connection);
            var prefix = new MongoUrl(connection).DatabaseName ?? "raildrt";
            _stores = services.ToDictionary(service => service, IStore (service) => new MongoStore(_mongo.GetDatabase($"{prefix}_{service}")));
            return;
        }

        var folder = Directory.CreateDirectory(settings.DataFolder
            ?? throw new SettingException("Set RAILDRT_MONGODB to a connection string, or RAILDRT_DATA to a folder."));
        _stores = services.ToDictionary(service => service, IStore (service) => new SqliteStore(Path.Combine(folder.FullName, $"{service}.db")));
    }

    public IStore this[string service] => _stores[service];

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await Task.WhenAll(_stores.Values.Select(store => store.GetAsync("health", "")));
        return HealthCheckResult.Healthy();
    }

    public void Dispose()
    {
        _mongo?.Dispose();
        SqliteConnection.ClearAllPools();
    }
}
