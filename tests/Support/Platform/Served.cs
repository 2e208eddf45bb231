namespace RailDrt.Tests;

/// <summary><c>raildrt serve</c>, as a process with a folder and a port of its own.</summary>
internal sealed class Served : IDisposable
{
    private readonly KeyValuePair<string, string>[] _variables;

    public Served(params (string Name, string Value)[] variables)
    {
        _variables = [.. variables.Select(variable => KeyValuePair.Create(variable.Name, variable.Value))];
        Door = new FrontDoor(Port);
    }

    public int Port { get; } = Ports.Pair();

    public DirectoryInfo Data { get; } = Directory.CreateTempSubdirectory("raildrt-data-");

    public FrontDoor Door { get; }

    public Child? Process { get; private set; }

    public Task StartAsync()
    {
        Process?.Dispose();
        Process = Child.Of("RailDrt.Cli", ["serve", "--data", Data.FullName, "--port", $"{Port}"], _variables);
        return Wait.UntilHealthyAsync(Process, Port);
    }

    public void Dispose()
    {
        Process?.Dispose();
        Door.Dispose();
        Data.Delete(recursive: true);
    }
}
