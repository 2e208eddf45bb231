namespace RailDrt.Tests;

internal static class SampleRequests
{
    /// <summary>Between random hubs at random times of twelve hours from 07:00, each made 30 to 120 minutes ahead.</summary>
    public static List<(int MadeAt, Booking Request)> Day(
        Random random, Line line, int count, int largestParty = 1) => [.. Enumerable.Range(0, count).Select(i =>
    {
        var (earliest, ends) = (7 * 3600 + random.Next(12 * 3600), line.Hubs.OrderBy(_ => random.Next()).ToList());
        return (earliest - random.Next(1800, 7201),
            new Booking { Id = $"r{i}", Origin = ends[0].Id, Destination = ends[1].Id, EarliestS = earliest, Passengers = random.Next(1, largestParty + 1) });
    }).OrderBy(each => each.Item1)];
}
