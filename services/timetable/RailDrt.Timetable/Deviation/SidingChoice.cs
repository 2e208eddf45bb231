namespace RailDrt.Timetable.Deviation;

/// <summary>Draws sets of sidings for a beam to try, as indices among the line's sidings.</summary>
internal sealed class SidingChoice(TimetableRequest request)
{
    /// <summary>Those that exist, and the candidates if any may be built.</summary>
    public int[] All { get; } =
        [.. request.Line.Sidings.Index().Where(siding => siding.Item.Existing || request.Parameters.MaxSidings > 0).Select(siding => siding.Index)];

    /// <summary>Mostly those in use with one changed or some added, and sometimes any; never more new ones than allowed.</summary>
    public List<int> Draw(int[] used, Random random)
    {
        IEnumerable<int> Shuffled(IEnumerable<int> indices) => indices.OrderBy(_ => random.Next());
        var (kept, others) = (Shuffled(used), Shuffled(All.Except(used)));
        var wanted = (random.Next(4) switch
        {
            0 => kept.Concat(others),
            1 => kept.Concat(others.Take(random.Next(3))),
            2 => others.Take(1).Concat(kept.Skip(random.Next(2))),
            _ => Shuffled(All).Take(random.Next(2 * All.Length + 1)),
        }).ToLookup(index => request.Line.Sidings[index].Existing);
        return [.. wanted[true], .. wanted[false].Take(request.Parameters.MaxSidings)];
    }
}
