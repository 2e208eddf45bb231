using System.Collections.Concurrent;
using System.Diagnostics;

namespace RailDrt.Tests;

/// <summary>A process that a test has started, with all that it has written.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();

    public Child(string program, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>>? variables = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Keys.Where(name => name.Split('_')[0] is "RAILDRT" or "OTEL").ToList().ForEach(name => start.Environment.Remove(name));
        variables?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();

        void Keep(object sender, DataReceivedEventArgs line) => _lines.Enqueue(line.Data ?? "");
    }

    public string Output => string.Join('\n', _lines);

    public bool HasExited => _process.HasExited;

    public double Megabytes
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64 / 1e6;
        }
    }

    /// <summary>Starts one of the solution's programs, as built beside this one.</summary>
    public static Child Of(string project, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>>? variables = null) => new(
        "dotnet",
        [Repository.At($"artifacts/bin/{project}/{new DirectoryInfo(AppContext.BaseDirectory).Name}/{(project == "RailDrt.Cli" ? "raildrt" : project)}.dll"),
            .. arguments],
        variables);

    public static string? Find(string program) =>
        Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return _process.ExitCode;
    }

    /// <param name="signal">Such as TERM. Not on Windows.</param>
    public void Signal(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
