using Google.OrTools.LinearSolver;
using Google.OrTools.Sat;

namespace RailDrt.Benchmarks.Baselines;

/// <summary>The little that a plain model asks of a general solver. Variables are known by their numbers.</summary>
internal interface IGeneralModel
{
    int Variable(int least, int most, int cost = 0);

    /// <summary>The sum is at least <paramref name="least"/> whenever each of the 0–1 variables has its given value.</summary>
    void AtLeast(int least, (int Variable, int Factor)[] sum, params (int Variable, bool Value)[] when);

    /// <summary>The values of the best solution; null if there is none.</summary>
    long[]? Minimise(double seconds);
}

/// <summary>A MILP in SCIP, with a big M for each condition, as small as the variables' ranges allow.</summary>
internal sealed class ScipModel : IGeneralModel
{
    private readonly Solver _solver = Solver.CreateSolver("SCIP");
    private readonly List<Variable> _variables = [];

    public int Variable(int least, int most, int cost = 0)
    {
        _variables.Add(_solver.MakeVar(least, most, integer: most == 1, ""));
        _solver.Objective().SetCoefficient(_variables[^1], cost);
        return _variables.Count - 1;
    }

    public void AtLeast(int least, (int Variable, int Factor)[] sum, params (int Variable, bool Value)[] when)
    {
        var big = Math.Max(0, least - sum.Sum(term => term.Factor * (term.Factor > 0 ? _variables[term.Variable].Lb() : _variables[term.Variable].Ub())));
        var row = _solver.MakeConstraint(least - big * when.Count(condition => condition.Value), double.PositiveInfinity);
        foreach (var (variable, factor) in sum.Select(term => (term.Variable, (double)term.Factor))
            .Concat(when.Select(condition => (condition.Variable, condition.Value ? -big : big))))
        {
            row.SetCoefficient(_variables[variable], factor);
        }
    }

    public long[]? Minimise(double seconds)
    {
        _solver.SetTimeLimit((long)(1000 * seconds));
        return _solver.Solve() is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? [.. _variables.Select(variable => (long)Math.Round(variable.SolutionValue()))]
            : null;
    }
}

/// <summary>CP-SAT, with its portfolio of searches taking turns on one core.</summary>
internal sealed class SatModel : IGeneralModel
{
    private readonly CpModel _model = new();
    private readonly List<(IntVar Variable, int Cost)> _variables = [];

    public int Variable(int least, int most, int cost = 0)
    {
        _variables.Add((most == 1 ? _model.NewBoolVar("") : _model.NewIntVar(least, most, ""), cost));
        return _variables.Count - 1;
    }

    public void AtLeast(int least, (int Variable, int Factor)[] sum, params (int Variable, bool Value)[] when) => _model
        .Add(Google.OrTools.Sat.LinearExpr.WeightedSum(sum.Select(term => _variables[term.Variable].Variable), sum.Select(term => term.Factor)) >= least)
        .OnlyEnforceIf([.. when.Select(condition => (BoolVar)_variables[condition.Variable].Variable is var flag && condition.Value ? flag : flag.Not())]);

    public long[]? Minimise(double seconds)
    {
        _model.Minimize(Google.OrTools.Sat.LinearExpr.WeightedSum(_variables.Select(term => term.Variable), _variables.Select(term => term.Cost)));
        using var solver = new CpSolver { StringParameters = $"num_workers:1 interleave_search:true max_time_in_seconds:{seconds}" };
        return solver.Solve(_model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? [.. _variables.Select(term => solver.Value(term.Variable))] : null;
    }
}
