using RabbitMQ.Client;
using Testcontainers.RabbitMq;

namespace RailDrt.Tests;

/// <summary>A RabbitMQ of the test's own: in a container where Docker answers, or else the installed one with private settings.</summary>
internal sealed class Broker : IAsyncDisposable
{
    public const string Missing = "It needs RabbitMQ: start Docker, or install the package rabbitmq-server.";

    private const string Installed = "/usr/lib/rabbitmq/bin/rabbitmq-server";

    private readonly int _port = Ports.Pair();
    private readonly int _epmdPort = Ports.Pair();
    private readonly DirectoryInfo _home = Directory.CreateTempSubdirectory("raildrt-broker-");
    private readonly string _settings;
    private RabbitMqContainer? _container;
    private Child? _epmd;
    private Child? _server;

    private Broker(int consumerTimeoutSeconds) => _settings = $"-rabbit consumer_timeout {consumerTimeoutSeconds * 1000} -rabbit channel_tick_interval 500";

    public string Password { get; } = Guid.NewGuid().ToString("N");

    public string Url => $"amqp://tester:{Password}@127.0.0.1:{_port}";

    /// <returns>Null where there is no RabbitMQ to be had.</returns>
    public static async Task<Broker?> StartNewAsync(int consumerTimeoutSeconds = 1800)
    {
        var hasDocker = await Docker.Answers.Value;
        if (!hasDocker && !File.Exists(Installed))
        {
            return null;
        }

        var broker = new Broker(consumerTimeoutSeconds);
        broker._container = !hasDocker ? null : new RabbitMqBuilder("rabbitmq:4.1").WithUsername("tester").WithPassword(broker.Password)
            .WithEnvironment("RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS", broker._settings).WithPortBinding(broker._port, 5672).OnLoopback().Build();
        await broker.StartAsync();
        return broker;
    }

    public async Task StartAsync()
    {
        _server ??= _container is null ? StartInstalled() : null;
        await (_container?.StartAsync() ?? Task.CompletedTask);
        await Wait.UntilAsync(async () =>
        {
            await using var connection = await ConnectAsync();
            return connection.IsOpen;
        });
    }

    /// <summary>Stops it, and keeps its queues for the next start.</summary>
    public async Task StopAsync()
    {
        _server?.Signal("TERM");
        await (_server?.ExitAsync() ?? _container?.StopAsync() ?? Task.CompletedTask);
        _server = null;
    }

    public Task<IConnection> ConnectAsync() =>
        new ConnectionFactory { Uri = new Uri(Url), NetworkRecoveryInterval = TimeSpan.FromSeconds(0.5) }.CreateConnectionAsync();

    public async ValueTask DisposeAsync()
    {
        _server?.Dispose();
        _epmd?.Dispose();
        await (_container?.DisposeAsync() ?? ValueTask.CompletedTask);
        _home.Delete(recursive: true);
    }

    private Child StartInstalled()
    {
        string At(string name) => Path.Combine(_home.FullName, name);
        File.WriteAllText(At("rabbitmq.conf"), $"listeners.tcp.1 = 127.0.0.1:{_port}\ndefault_user = tester\ndefault_pass = {Password}\n");
        File.WriteAllText(At("plugins"), "[].\n");
        Dictionary<string, string> variables = new()
        {
            ["HOME"] = _home.FullName,
            ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            ["ERL_EPMD_PORT"] = $"{_epmdPort}",
            ["RABBITMQ_NODENAME"] = $"test{_port}@localhost",
            ["RABBITMQ_DIST_PORT"] = $"{_port + 1}",
            ["RABBITMQ_MNESIA_BASE"] = At("data"),
            ["RABBITMQ_LOG_BASE"] = At("log"),
            ["RABBITMQ_CONFIG_FILE"] = At("rabbitmq.conf"),
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = At("plugins"),
            ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = $"-start_epmd false -kernel inet_dist_use_interface {{127,0,0,1}} +sbwt none {_settings}",
        };
        _epmd ??= new Child("epmd", [], variables);
        return new Child(Installed, [], variables);
    }
}
