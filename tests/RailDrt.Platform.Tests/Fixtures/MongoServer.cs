using MongoDB.Driver;
using Testcontainers.MongoDb;

[assembly: AssemblyFixture(typeof(MongoServer))]

namespace RailDrt.Platform.Tests.Fixtures;

/// <summary>The server that RAILDRT_TEST_MONGODB names, or one in a container, or none.</summary>
public sealed class MongoServer : IAsyncLifetime
{
    public const string Missing = "It needs MongoDB: start Docker, or put a connection string in RAILDRT_TEST_MONGODB.";

    private readonly string _prefix = $"test{Guid.NewGuid():N}"[..16];
    private MongoDbContainer _container;
    private string _connection = Environment.GetEnvironmentVariable("RAILDRT_TEST_MONGODB");
    private int _databases;

    /// <summary>With a database name of its own; null where there is no server.</summary>
    public MongoUrlBuilder NewUrl() => string.IsNullOrEmpty(_connection) ? null : new(_connection)
    {
        AuthenticationSource = new MongoUrl(_connection) is { Username: not null } url ? url.AuthenticationSource ?? url.DatabaseName ?? "admin" : null,
        DatabaseName = $"{_prefix}_{Interlocked.Increment(ref _databases)}",
    };

    public async ValueTask InitializeAsync()
    {
        if (string.IsNullOrEmpty(_connection) && await RailDrt.Tests.Docker.Answers.Value)
        {
            _container = new MongoDbBuilder("mongo:8.0").OnLoopback().Build();
            await _container.StartAsync();
            _connection = _container.GetConnectionString();
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var client = string.IsNullOrEmpty(_connection) ? null : new MongoClient(_connection);
        client?.ListDatabaseNames().ToList().FindAll(name => name.StartsWith(_prefix, StringComparison.Ordinal)).ForEach(name => client.DropDatabase(name));
        await (_container?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
