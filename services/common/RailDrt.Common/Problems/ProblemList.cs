using System.Collections;

namespace RailDrt.Common.Problems;

/// <summary>Gathers problems so that a user hears of all of them at once. A problem said twice is kept once.</summary>
internal sealed class ProblemList : IReadOnlyCollection<Problem>
{
    /// <summary>Past this many of one kind in one file, the rest are only counted.</summary>
    private const int MostOfAKind = 100;

    private readonly List<Problem> _problems = [];
    private readonly HashSet<Problem> _seen = [];
    private readonly Dictionary<(string File, string Code), (int Count, Problem? Overflow)> _kinds = [];

    /// <summary>How often an error was reported, repeats included, so that a step can tell whether it added any.</summary>
    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    public int Count => _problems.Count;

    public void Error(string code, Place place, string message, string remedy) => Add(Severity.Error, code, place, message, remedy);

    public void Warning(string code, Place place, string message, string remedy) => Add(Severity.Warning, code, place, message, remedy);

    public void Note(string code, Place place, string message) => Add(Severity.Note, code, place, message, "");

    /// <summary>An error that is ours, not the user's.</summary>
    public void Defect(string message) => Error("defect", default, message, "This is a defect in RailDrt; please report it.");

    public void AddRange(IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
        {
            Add(problem);
        }
    }

    public void Add(Problem problem)
    {
        ErrorCount += problem.Severity == Severity.Error ? 1 : 0;
        if (_seen.Contains(problem))
        {
            return;
        }

        var (count, rest) = _kinds.GetValueOrDefault((problem.File, problem.Code));
        if (++count <= MostOfAKind)
        {
            _seen.Add(problem);
            _problems.Add(problem);
        }
        else
        {
            if (rest is null)
            {
                rest = new Problem { Severity = problem.Severity, Code = problem.Code + "_more", File = problem.File };
                _problems.Add(rest);
            }

            rest.Message = $"There are {count - MostOfAKind:N0} more of this kind.";
        }

        _kinds[(problem.File, problem.Code)] = (count, rest);
    }

    public IEnumerator<Problem> GetEnumerator() => _problems.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Add(Severity severity, string code, Place place, string message, string remedy) => Add(new Problem
    {
        Severity = severity,
        Code = code,
        Message = message,
        Remedy = remedy,
        File = place.File ?? "",
        Line = place.Line,
        Column = place.Column ?? "",
        Key = place.Key ?? "",
    });
}
