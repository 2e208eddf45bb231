using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>
/// Where every trip there meets every trip back, and which of them takes the siding. Trips are known by their ranks, and points
/// and segments by their numbers in line order. With the trips of each direction in order, this settles all but the times.
/// </summary>
internal sealed class Meets(Roster roster, Way[] ways)
{
    private readonly int _ranks = roster.InOrder[0].Length;
    private readonly int _last = ways[0].Last;

    /// <summary>By trip there, then by segment.</summary>
    private readonly short[] _before = new short[roster.InOrder[0].Length * ways[0].Last];

    /// <summary>By trip there, then by point.</summary>
    private readonly bool[] _givesWay = new bool[roster.InOrder[0].Length * ways[0].Last];

    /// <summary>How many trips back use a segment before a trip there does. It never falls along the ranks or along the line.</summary>
    public int Before(int there, int segment) => _before[there * _last + segment];

    /// <summary>Whether a trip there enters a siding where it meets any, or leaves that to them.</summary>
    public bool GivesWay(int there, int point) => _givesWay[there * _last + point];

    public void CopyFrom(Meets other)
    {
        other._before.CopyTo(_before, 0);
        other._givesWay.CopyTo(_givesWay, 0);
    }

    /// <summary>The same for two that give the same timetable.</summary>
    public long Fingerprint()
    {
        var (hash, points) = (0L, ways[0].Points);
        for (var (there, at) = (0, 0); there < _ranks; there++)
        {
            for (var (p, previous) = (0, 0); p < _last; previous = _before[at], p++, at++)
            {
                hash = _before[at] > previous ? Fingerprints.Add(hash, ((long)at << 16) + 2 * _before[at] + (_givesWay[at] && !points[p].IsHub ? 1 : 0)) : hash;
            }
        }

        return hash + 1;
    }

    /// <summary>Takes the meets of a timetable whose sidings are all on these ways.</summary>
    public void Read(Schedule schedule)
    {
        int[][] numbers = [.. schedule.Ways.Zip(ways, (way, wider) => way.NumbersOn(wider))];
        var enters = new int[2, _last, _ranks];
        foreach (var ((trip, first, end), start) in schedule.Moves.Zip(schedule.Starts))
        {
            var (direction, rank) = (roster.Trips[trip].Direction, roster.Trips[trip].Rank);
            var (from, to) = (numbers[direction][first], numbers[direction][end]);
            for (var q = from; q < to; q++)
            {
                enters[direction, direction == 0 ? q : _last - 1 - q, rank] = start + ways[direction].Run(from, q);
                _givesWay[rank * _last + q] = direction == 0 ? q == from : _givesWay[rank * _last + q];
            }
        }

        for (var segment = 0; segment < _last; segment++)
        {
            for (var (there, back) = (0, 0); there < _ranks; there++)
            {
                while (back < _ranks && enters[1, segment, back] < enters[0, segment, there])
                {
                    back++;
                }

                _before[there * _last + segment] = (short)back;
            }
        }

        Settle();
    }

    /// <summary>Starts the day with other moves, and keeps as many of its later meets as fit.</summary>
    /// <param name="numbers">By direction, the number here of each point of the moves.</param>
    public void StartWith(ReadOnlySpan<Move> moves, int[][] numbers)
    {
        Span<int> passed = stackalloc int[2 * _last];
        foreach (var (trip, first, end) in moves)
        {
            var (direction, rank) = (roster.Trips[trip].Direction, roster.Trips[trip].Rank);
            var (from, to) = (numbers[direction][first], numbers[direction][end]);
            for (var q = from; q < to; q++)
            {
                passed[2 * (direction == 0 ? q : _last - 1 - q) + direction]++;
                if (direction == 0)
                {
                    (_before[rank * _last + q], _givesWay[rank * _last + (q + 1) % _last]) = ((short)passed[2 * q + 1], q + 1 == to);
                }
            }
        }

        for (var segment = 0; segment < _last; segment++)
        {
            if (passed[2 * segment] < _ranks)
            {
                ref var next = ref _before[passed[2 * segment] * _last + segment];
                next = (short)Math.Max(next, passed[2 * segment + 1]);
            }
        }

        Settle();
    }

    /// <summary>
    /// Takes over the part of the day in which the trips that have used a segment number from <paramref name="from"/> to <paramref name="to"/>.
    /// </summary>
    /// <param name="shift">The part is taken from this many ranks later in the donor's day.</param>
    public void Graft(Meets donor, int from, int to, int shift)
    {
        for (var there = Math.Max(0, -shift); there < Math.Min(_ranks, _ranks - shift); there++)
        {
            for (var at = there * _last; at < (there + 1) * _last; at++)
            {
                if (there + _before[at] >= from && there + _before[at] < to)
                {
                    (_before[at], _givesWay[at]) = ((short)Math.Clamp(donor._before[at + shift * _last] - shift, 0, _ranks),
                        donor._givesWay[at + shift * _last]);
                }
            }
        }

        Settle();
    }

    /// <summary>Has two trips meet at a point, and moves every other meet there that is in the way.</summary>
    public void Set(int there, int back, int point, bool thereGivesWay)
    {
        for (var rank = there; rank >= 0 && point > 0 && Before(rank, point - 1) > back; rank--)
        {
            for (var at = rank * _last + point - 1; at >= rank * _last && _before[at] > back; at--)
            {
                _before[at] = (short)back;
            }

            _givesWay[rank * _last + point % _last] = thereGivesWay;
        }

        for (var rank = there; rank < _ranks && point < _last && Before(rank, point) <= back; rank++)
        {
            for (var at = rank * _last + point; at < (rank + 1) * _last && _before[at] <= back; at++)
            {
                _before[at] = (short)(back + 1);
            }

            _givesWay[rank * _last + point] = thereGivesWay;
        }

        _givesWay[there * _last + point % _last] = thereGivesWay;
    }

    /// <summary>Gives a trip the meets of the one ahead of it (<paramref name="step"/> −1) or behind it (1), so that they run as a platoon.</summary>
    public void Join(PlannedTrip trip, int step)
    {
        if (trip.Rank + step < 0 || trip.Rank + step == _ranks)
        {
            return;
        }

        if (trip.Direction == 0)
        {
            Array.Copy(_before, (trip.Rank + step) * _last, _before, trip.Rank * _last, _last);
            Array.Copy(_givesWay, (trip.Rank + step) * _last, _givesWay, trip.Rank * _last, _last);
        }
        else
        {
            var between = trip.Rank + (step + 1) / 2;
            _before.AsSpan().Replace((short)between, (short)(between - step));
        }
    }

    /// <summary>Raises counts until they never fall.</summary>
    private void Settle()
    {
        for (var (there, at) = (0, 0); there < _ranks; there++)
        {
            for (var (segment, least) = (0, (short)0); segment < _last; segment++, at++)
            {
                _before[at] = least = Math.Max(Math.Max(least, _before[at]), there > 0 ? _before[at - _last] : least);
            }
        }
    }
}
