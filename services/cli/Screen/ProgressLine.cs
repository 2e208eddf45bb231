using System.Collections.Concurrent;
using System.Diagnostics;
using RailDrt.Common.Problems;
using static RailDrt.Studies.Reports.Figures;

namespace RailDrt.Cli.Screen;

/// <summary>Says how long work is going: on a screen in one line that changes, in a log every few seconds. Short work says nothing.</summary>
internal sealed class ProgressLine : IAsyncDisposable
{
    private readonly Terminal _terminal;
    private readonly int _total;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ConcurrentDictionary<string, SolveProgress> _running = new();
    private readonly Timer _timer;
    private int _finished;

    public ProgressLine(Terminal terminal, int total)
    {
        (_terminal, _total) = (terminal, total);
        _timer = new Timer(_ => Show(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(terminal.Width is null ? 5 : 0.25));
    }

    public void Update(string scenario, SolveProgress progress) => _running[scenario] = progress;

    public void Finish(string scenario)
    {
        _running.TryRemove(scenario, out _);
        Interlocked.Increment(ref _finished);
    }

    /// <summary>Takes over a server's account of all scenarios.</summary>
    public void Show(IReadOnlyList<ScenarioState> scenarios)
    {
        _running.Clear();
        _finished = scenarios.Count(scenario => scenario.Result is not null);
        foreach (var scenario in scenarios.Where(scenario => scenario.Progress is not null))
        {
            Update(scenario.Name, scenario.Progress);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _timer.DisposeAsync();
        Overwrite("");
    }

    private void Show()
    {
        var best = _running.Where(solve => solve.Value.HasObjective).OrderBy(solve => solve.Key, StringComparer.Ordinal)
            .Select(solve => $" · {solve.Key}: best {Number(solve.Value.Objective)}");
        var line = Wording.Printable($"{_clock.Elapsed.TotalSeconds:0} s · {_finished} of {_total} done{string.Concat(best)}");
        if (_terminal.Width is null)
        {
            _terminal.Error.WriteLine(line);
        }

        Overwrite(line);
    }

    private void Overwrite(string line)
    {
        if (_terminal.Width is { } width)
        {
            _terminal.Error.Write($"\r{Cut(line, width - 1).PadRight(width - 1)}\r");
        }
    }
}
