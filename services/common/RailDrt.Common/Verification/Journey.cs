namespace RailDrt.Common.Verification;

/// <summary>A trip whose route is sound, with its time on each segment, the ones between its calls included.</summary>
internal sealed class Journey
{
    public Journey(Trip trip, Track track)
    {
        (Trip, Track) = (trip, track);
        Forwards = track.IndexOf(trip.Calls[0].Point) < track.IndexOf(trip.Calls[^1].Point);
        Segments = new (int, int)?[track.Points.Length - 1];
        DueSeconds = new int[trip.Calls.Count];
        for (var call = 1; call < trip.Calls.Count; call++)
        {
            var (from, to, time) = (track.IndexOf(trip.Calls[call - 1].Point), track.IndexOf(trip.Calls[call].Point), trip.Calls[call - 1].DepartureS);
            for (var at = from; at != to; at += Forwards ? 1 : -1)
            {
                var segment = Forwards ? at : at - 1;
                DueSeconds[call] = time + track.RunSeconds(segment, Forwards);
                Segments[segment] = (time, Math.Abs(to - at) == 1 ? trip.Calls[call].ArrivalS : DueSeconds[call]);
                time = DueSeconds[call];
            }
        }
    }

    public Trip Trip { get; }

    public Track Track { get; }

    /// <summary>Whether it runs in line order.</summary>
    public bool Forwards { get; }

    /// <summary>When it enters and leaves each segment; null for one that it does not use.</summary>
    public (int Enters, int Leaves)?[] Segments { get; }

    /// <summary>For each call but the first, when the run from the one before would get there.</summary>
    public int[] DueSeconds { get; }

    public int StartSeconds => Trip.Calls[0].DepartureS;

    public int EndSeconds => Trip.Calls[^1].ArrivalS;

    /// <summary>The calls between its ends.</summary>
    public IEnumerable<Call> Stays => Trip.Calls.Skip(1).SkipLast(1);

    public override string ToString() => Trip.Id;
}
