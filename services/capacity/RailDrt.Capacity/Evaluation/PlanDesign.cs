namespace RailDrt.Capacity.Evaluation;

/// <summary>All that a plan decides. Tracks and platforms are in the order of the network's links and stations.</summary>
internal sealed record PlanDesign(double[] Tracks, double[] Platforms, IReadOnlyList<Route> Routes);

/// <summary>A plan breaks a rule of the model. From the solver, that is a defect: such a plan is never returned.</summary>
internal sealed class InvalidPlanException(string message) : Exception(message);
