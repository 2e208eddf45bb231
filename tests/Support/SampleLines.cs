namespace RailDrt.Tests;

internal static class SampleLines
{
    /// <summary>Hubs A, B, C… 10 km apart with these run times both ways, and a candidate siding a, b… halfway after each.</summary>
    public static Line LineOf(params int[] runSeconds) => new()
    {
        Hubs = { runSeconds.Append(0).Select((run, i) => new Hub { Id = $"{(char)('A' + i)}", Km = 10 * i, RunToNextS = run, RunFromNextS = run }) },
        Sidings = { runSeconds.Select((_, i) => new Siding { Id = $"{(char)('a' + i)}", Km = 10 * i + 5 }) },
    };

    /// <summary>Sections of 2 to 9 km, with the sidings spread over them in turn.</summary>
    /// <param name="limitedShare">The share of hubs that hold one or two vehicles only.</param>
    public static Line RandomLine(Random random, int hubs, int sidings, double limitedShare = 0)
    {
        var (line, km, sign) = (new Line(), 500.0, 2 * random.Next(2) - 1);
        for (var i = 0; i < hubs; i++)
        {
            line.Hubs.Add(new Hub { Id = $"H{i}", Km = km });
            if (i > 0 && i < hubs - 1 && random.NextDouble() < limitedShare)
            {
                line.Hubs[i].Capacity = random.Next(1, 3);
            }

            var (length, count) = (sign * (2 + 7 * random.NextDouble()), i == hubs - 1 ? 0 : (sidings + hubs - 2 - i) / (hubs - 1));
            line.Sidings.AddRange(
                [.. Enumerable.Range(0, count).Select(j => new Siding { Id = $"S{i}.{j}", Km = km + length * (j + 0.2 + 0.6 * random.NextDouble()) / count })]);
            km += length;
        }

        return line;
    }

    /// <summary>"V1 A>0 600>B>645 1245>C": the vehicle, then each call as arrival, point and departure.</summary>
    public static Trip[] TripsOf(params string[] trips) => [.. trips.Select((text, i) => new Trip
    {
        Id = $"T{i + 1}",
        Vehicle = text.Split(' ')[0],
        Calls =
        {
            text.Split(' ').Skip(1).Select(call => call.Split('>') switch
            {
                [var arrival, var point, var departure] => new Call { Point = point, ArrivalS = int.Parse(arrival), DepartureS = int.Parse(departure) },
                [var arrival, var point] when char.IsDigit(arrival[0]) => new Call { Point = point, ArrivalS = int.Parse(arrival) },
                var parts => new Call { Point = parts[0], DepartureS = int.Parse(parts[1]) },
            }),
        },
    })];
}
