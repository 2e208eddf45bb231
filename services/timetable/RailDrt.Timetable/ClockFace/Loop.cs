using RailDrt.Common.Lines;

namespace RailDrt.Timetable.ClockFace;

/// <summary>
/// The line with both directions folded onto one. At each point, take the time at which a trip in line order is there, less that of a
/// trip back. This difference grows along the line by both directions' runs and stays, and trips cross wherever it passes a multiple
/// of the interval. So a clock-face timetable is valid if it does that only at points where they can, and clear of the segments.
/// </summary>
internal sealed class Loop
{
    /// <param name="request">With its defaults and its buffer.</param>
    public Loop(TimetableRequest request)
    {
        (Request, Rules, Ways) = (request, request.Parameters, Way.Both(request, [.. Enumerable.Range(0, request.Line.Sidings.Count)]));
        (Points, Reach) = (Ways[0].Points, new int[Ways[0].Points.Length]);
        for (var p = 1; p <= Last; p++)
        {
            Reach[p] = Leave(p - 1) + Ways[0].Run(p - 1, p) + Ways[1].Run(Last - p, Last - p + 1);
        }
    }

    public TimetableRequest Request { get; }

    public TimetableParameters Rules { get; }

    public Way[] Ways { get; }

    /// <summary>In line order.</summary>
    public Point[] Points { get; }

    public int Last => Points.Length - 1;

    /// <summary>Both directions' least seconds between the first terminal and each point.</summary>
    public int[] Reach { get; }

    /// <summary>The same with the least stays at the point.</summary>
    public int Leave(int point) => Reach[point] + (Points[point].IsHub ? 2 * Points[point].LeastStaySeconds : 0);

    public bool IsNew(int point) => !Points[point].IsHub && !Request.Line.Sidings[Points[point].Siding].Existing;

    /// <summary>An interval at which one vehicle can run alone.</summary>
    public int LongestInterval => Math.Max(Rules.HeadwayS, Reach[Last] + 2 * Math.Max(Rules.TurnaroundS, Rules.ClearanceS));
}

/// <summary>What a trip does at a point, as every trip in its direction does.</summary>
/// <param name="ChargeAfter">Seconds from arriving to being plugged in.</param>
internal readonly record struct Stay(int Seconds, int ChargeAfter = 0, int ChargeSeconds = 0);

/// <summary>A clock-face timetable, before it is unrolled over a day.</summary>
/// <param name="Stays">For each direction, by point in line order; null at a siding that it passes. At its last point, the turnaround.</param>
internal sealed record Pattern(int IntervalSeconds, int Vehicles, Stay?[][] Stays);
