using RailDrt.Common;
using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>
/// Keeps a pool of unlike timetables and improves it in rounds. In each, a beam with random assumptions builds a new timetable,
/// the openings that it considered are tried on one from the pool, and annealing refines both.
/// </summary>
/// <remarks>
/// Each part mends a weakness of another. A beam finds patterns of meets but only estimates what earliness costs. Annealing is
/// exact, but seldom leaves the pattern that it starts in, as any one meet is dear to move by itself.
/// </remarks>
internal sealed class PatternSearch
{
    private const int PoolSize = 32;

    /// <summary>Two timetables are alike if their arrivals differ by less than this share of the cost.</summary>
    private const double Likeness = 0.15;

    /// <summary>No beam or annealing takes more than about this share of the time limit.</summary>
    private const double LongestShare = 0.05;

    private const int UsualWidth = 40;

    private readonly TimetableRequest _request;
    private readonly Roster _roster;
    private readonly SearchClock _clock;
    private readonly Random _random;
    private readonly SidingChoice _sidings;
    private readonly MeetAnnealer _annealer;
    private List<Schedule> _pool = [];
    private double _secondsPerWidth;

    /// <summary>Makes a first timetable at once: no sidings, and always the most promising step.</summary>
    public PatternSearch(TimetableRequest request, Roster roster, SearchClock clock, Random random)
    {
        (_request, _roster, _clock, _random) = (request, roster, clock, random);
        _sidings = new SidingChoice(request);
        _annealer = new MeetAnnealer(request, roster, _sidings.All, random);
        Offer(new BeamSearch(roster, Way.Both(request, []), request.Parameters).Run(new Beam(1, NotTooEarly(roster.FirstDepartures)), clock));
    }

    public Schedule Best => _pool[0];

    private double LongestSeconds => LongestShare * _clock.LimitSeconds;

    /// <summary>Takes a timetable into the pool, unless a better one there is much like it.</summary>
    public void Offer(Schedule schedule)
    {
        _clock.Report(schedule.Cost);
        _annealer.Learn(schedule);
        bool IsAlike(Schedule other) => other.Lateness.Zip(schedule.Lateness, (a, b) => (long)Math.Abs(a - b)).Sum() <= Likeness * schedule.Cost;
        if (!_pool.Exists(other => other.Cost < schedule.Cost && IsAlike(other)))
        {
            _pool = [.. _pool.Where(other => !IsAlike(other)).Prepend(schedule).OrderBy(other => other.Cost).Take(PoolSize)];
        }
    }

    /// <param name="untilSeconds">On the clock. The round in hand is finished.</param>
    public void Improve(double untilSeconds, int mostRounds = int.MaxValue)
    {
        for (var round = 0; round < mostRounds && Best.Cost > 0 && !_clock.IsOver && _clock.ElapsedSeconds < untilSeconds; round++)
        {
            var (known, started) = (Draw(), _clock.ElapsedSeconds);
            var beam = BeamFor(known);
            var search = new BeamSearch(_roster, Way.Both(_request, _sidings.Draw(known.Sidings, _random)), _request.Parameters);
            var reopened = known;
            var built = search.Run(beam, _clock, (ways, openings) => reopened = _annealer.Reopen(reopened, ways, openings, _clock));
            _secondsPerWidth = (_secondsPerWidth + (_clock.ElapsedSeconds - started) / beam.Width) / 2;
            Refine(built);
            Refine(reopened);
        }
    }

    /// <summary>One from the pool, the better ones more often.</summary>
    private Schedule Draw() => _pool[(int)(_pool.Count * Math.Pow(_random.NextDouble(), 2))];

    /// <summary>Random assumptions, around those that a known timetable suggests.</summary>
    private Beam BeamFor(Schedule known)
    {
        var width = Math.Max(1, Math.Min(Around(UsualWidth, 5), _secondsPerWidth > 0 ? LongestSeconds / _secondsPerWidth : 4));
        var drift = Enumerable.Range(0, _roster.Vehicles)
            .Average(vehicle => known.Lateness[(vehicle + 1) * _roster.TripsEach - 1] - known.Lateness[vehicle * _roster.TripsEach]) / (_roster.TripsEach - 1);
        var hold = 1 + (int)Around(_roster.IntervalSeconds / 3, 2.5);

        // Vehicles may first leave a little before they did, or else as early as could pay: a cycle, and half the worst delay.
        var lead = (int)Math.Min(known.Cost, _roster.IntervalSeconds * _roster.Vehicles + known.Lateness.Max() / 2.0);
        var departures = _random.Next(2) == 0
            ? known.FirstDepartures().Select(seconds => seconds - hold * _random.Next(3))
            : _roster.FirstDepartures.Select(seconds => seconds - lead - _random.Next(hold));
        return new Beam((int)width, NotTooEarly(departures), hold, drift * Around(1, 2), EarlyWeight: 0.4 + 0.6 * _random.NextDouble());
    }

    private int[] NotTooEarly(IEnumerable<int> departures) => [.. departures.Select(seconds => Math.Max(_request.Parameters.EarliestS, seconds))];

    private void Refine(Schedule start) => Offer(_annealer.Run(start, Around((double)start.Cost / _roster.Trips.Length, 3), _clock, LongestSeconds));

    /// <summary>A value from <paramref name="middle"/> divided by the factor to it times the factor.</summary>
    private double Around(double middle, double factor) => middle * Math.Pow(factor, 2 * _random.NextDouble() - 1);
}
