namespace RailDrt.Tests;

/// <summary>The services, each a process of its own. Any can be ended and started again on the same port.</summary>
internal sealed class Cluster : IDisposable
{
    public static readonly string[] Services = ["catalog", "demand", "capacity", "timetable", "bookings", "studies"];

    private readonly Dictionary<string, int> _ports = [];
    private readonly Dictionary<string, Child> _running = [];
    private readonly List<(string Name, Child Process)> _started = [];

    public Cluster(Broker broker, string? mongoDb = null)
    {
        (Variables["RAILDRT_RABBITMQ"], Variables["RAILDRT_MONGODB"], Variables["RAILDRT_DATA"]) = (broker.Url, mongoDb ?? "", Data.FullName);
        (Variables["RAILDRT_API_KEYS"], Variables["RAILDRT_CORES"]) = (Key, "1");
        Array.ForEach(Services, service => Variables[$"RAILDRT_{service.ToUpperInvariant()}_URL"] = $"http://127.0.0.1:{PortOf(service) + 1}");
        Door = new FrontDoor(PortOf("studies"), Key);
    }

    public string Key { get; } = Guid.NewGuid().ToString("N");

    public DirectoryInfo Data { get; } = Directory.CreateTempSubdirectory("raildrt-data-");

    public Dictionary<string, string> Variables { get; } = [];

    public FrontDoor Door { get; }

    public string Logs => string.Join('\n', _started.Select(each => $"--- {each.Name}\n{each.Process.Output}"));

    /// <param name="name">A service, or a further instance of one, such as <c>timetable-2</c>.</param>
    public Child this[string name] => _running[name];

    public int PortOf(string name) => _ports.TryGetValue(name, out var port) ? port : _ports[name] = Ports.Pair();

    /// <summary>Starts those that are not running, and waits until all are healthy.</summary>
    public Task StartAsync(params string[] names)
    {
        foreach (var name in names.Where(name => _running.GetValueOrDefault(name)?.HasExited is not false))
        {
            var project = $"RailDrt.{char.ToUpperInvariant(name[0])}{name.Split('-')[0][1..]}.Service";
            _started.Add((name, _running[name] = Child.Of(project, [], [.. Variables, new("RAILDRT_PORT", $"{PortOf(name)}")])));
        }

        return Task.WhenAll(names.Select(name => Wait.UntilHealthyAsync(_running[name], PortOf(name))));
    }

    public void KillAllBut(params string[] names) => _running.Where(each => !names.Contains(each.Key)).ToList().ForEach(each => each.Value.Kill());

    public void Dispose()
    {
        _started.ForEach(each => each.Process.Dispose());
        Door.Dispose();
        Data.Delete(recursive: true);
    }
}
