using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>A trip runs without a stop from one point of its way to another.</summary>
internal readonly record struct Move(int Trip, int From, int To);

/// <summary>Times for every trip of the roster.</summary>
/// <param name="Moves">Each trip's moves are in travel order.</param>
/// <param name="Starts">When each move starts.</param>
internal sealed record Schedule(Roster Roster, Way[] Ways, Move[] Moves, int[] Starts, int SidingWeight)
{
    /// <summary>The indices of the sidings that any trip enters.</summary>
    public int[] Sidings { get; } =
        [.. Moves.Select(move => Ways[Roster.Trips[move.Trip].Direction].Points[move.To].Siding).Where(siding => siding >= 0).Distinct().Order()];

    /// <summary>For each trip, the seconds by which it arrives after its plan; negative if before.</summary>
    public int[] Lateness { get; } = LatenessOf(Roster, Ways, Moves, Starts);

    public long Deviation => Lateness.Sum(seconds => (long)Math.Abs(seconds));

    public long Cost => field > 0 ? field : field = Deviation + (long)SidingWeight * Sidings.Length;

    /// <summary>The roster's own times.</summary>
    public static Schedule Planned(Roster roster, TimetableRequest request)
    {
        var ways = Way.Both(request, []);
        Move[] moves = [.. roster.Trips.SelectMany((_, trip) => Enumerable.Range(0, ways[0].Last).Select(from => new Move(trip, from, from + 1)))];
        return new Schedule(roster, ways, moves,
            Array.ConvertAll(moves, move => roster.Trips[move.Trip].ArrivalSeconds - ways[roster.Trips[move.Trip].Direction].SecondsToGo[move.From]), 0);
    }

    /// <summary>Reads trips that are the roster's, in its order, and that have passed the verifier.</summary>
    public static Schedule Of(IEnumerable<Trip> trips, Roster roster, TimetableRequest request)
    {
        var ways = Way.Both(request, [.. Enumerable.Range(0, request.Line.Sidings.Count)]);
        int Find(int trip, Call call) => Array.FindIndex(ways[roster.Trips[trip].Direction].Points, point => point.Id == call.Point);
        var moves = trips.SelectMany(
            (trip, i) => trip.Calls.Zip(trip.Calls.Skip(1), (from, to) => (Move: new Move(i, Find(i, from), Find(i, to)), from.DepartureS))).ToList();
        return new Schedule(roster, ways, [.. moves.Select(timed => timed.Move)],
            [.. moves.Select(timed => timed.DepartureS)], request.Parameters.SidingWeight);
    }

    public Trip[] ToTrips()
    {
        Trip[] trips = [.. Roster.Trips.Select(
            (planned, i) => new Trip { Id = $"V{planned.Vehicle + 1}-{i % Roster.TripsEach + 1}", Vehicle = $"V{planned.Vehicle + 1}" })];
        foreach (var (move, start) in Moves.Zip(Starts))
        {
            var (calls, way) = (trips[move.Trip].Calls, Ways[Roster.Trips[move.Trip].Direction]);
            if (move.From == 0)
            {
                calls.Add(new Call { Point = way.Points[0].Id });
            }

            calls[^1].DepartureS = start;
            calls.Add(new Call { Point = way.Points[move.To].Id, ArrivalS = start + way.Run(move.From, move.To) });
        }

        return trips;
    }

    /// <summary>When each vehicle first leaves.</summary>
    public int[] FirstDepartures() =>
        [.. Moves.Zip(Starts).Where(timed => timed.First.From == 0 && Roster.IsFirst(timed.First.Trip))
            .OrderBy(timed => timed.First.Trip).Select(timed => timed.Second)];

    private static int[] LatenessOf(Roster roster, Way[] ways, Move[] moves, int[] starts)
    {
        var lateness = new int[roster.Trips.Length];
        for (var i = 0; i < moves.Length; i++)
        {
            var planned = roster.Trips[moves[i].Trip];
            lateness[moves[i].Trip] = starts[i] + ways[planned.Direction].Run(moves[i].From, moves[i].To) - planned.ArrivalSeconds;
        }

        return lateness;
    }
}
