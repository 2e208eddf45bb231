using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Logging;
using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;

namespace RailDrt.Bookings.Service;

/// <summary>Opens a solved timetable for booking. It keeps its own copy, so the study may be deleted.</summary>
internal sealed class Publisher(BookingStore store, StudyService.StudyServiceClient studies, Announcer announcer, ILogger<Publisher> log)
{
    private const int LongestId = 64;

    public async Task<PublishedService> PublishAsync(PublishServiceRequest request)
    {
        var id = request.Id.Length > 0 ? request.Id : $"{request.Date}-{ContentId.Of(request)[..8]}";
        var clock = ClockOf(request);
        Require(id.Length <= LongestId && char.IsAsciiLetterOrDigit(id[0]) && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_'),
            $"The id may have {LongestId} letters, digits, dots, hyphens and underscores, and starts with a letter or a digit.");
        var detail = await DetailOfAsync(request);
        detail.Service = new PublishedService
        {
            Id = id,
            Date = request.Date,
            TimeZone = request.TimeZone,
            ZeroTime = clock.Zero.ToTimestamp(),
            OnDemand = detail.Rules.OnDemand,
            Seats = detail.Rules.Parameters.Seats,
            Stops = { detail.Rules.Line.Hubs },
            StudyId = request.StudyId,
            Scenario = request.Scenario,
        };
        var key = BookingStore.Key(id);
        if (!PublishedService.Parser.ParseFrom(await store.Timetables.AddAsync(key, detail.ToByteArray(), detail.Service)).Equals(detail.Service))
        {
            throw Refusal(StatusCode.AlreadyExists,
                $"Another service has the id {Wording.Quote(id)}. A published timetable never changes, so choose a new id.");
        }

        var open = await store.OpenServices.AddAsync(key, new OpenService { Service = detail.Service });
        await log.GuardAsync(id, () => announcer.AttendAsync(open));
        return detail.Service;
    }

    private static ServiceClock ClockOf(PublishServiceRequest request)
    {
        Require(DateOnly.TryParseExact(request.Date, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var date) && date.Year is >= 2000 and < 2200,
            "Give the date like 2030-01-31.");
        Require(TimeZoneInfo.TryFindSystemTimeZoneById(request.TimeZone, out var zone), "Give the time zone by a name such as Europe/Paris.");
        return ServiceClock.Of(date, zone!);
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw Refusal(StatusCode.InvalidArgument, message);
        }
    }

    private async Task<ServiceDetail> DetailOfAsync(PublishServiceRequest request)
    {
        var (result, problems) = (await studies.GetResultAsync(new GetResultRequest { Id = request.StudyId, Index = request.Scenario }), new ProblemList());
        Require(result.Timetable is { Trips.Count: > 0 } or { Status: SolveStatus.Optimal }, "The scenario has no timetable.");
        var onDemand = result.Scenario.Timetable.OnDemand ?? new OnDemandSettings();
        onDemand.MergeFrom(request.OnDemand);
        onDemand.CheckRanges("on_demand", problems);
        Require(!problems.HasErrors, string.Join(' ', problems.Select(Wording.Describe)));
        Require(result.Timetable!.Trips.Count + onDemand.Vehicles > 0, "The service has no vehicles. Give on_demand.vehicles.");
        var rules = Railway.RulesOf(new TimetableRequest { Line = result.Line, Parameters = result.Scenario.Timetable.Parameters, OnDemand = onDemand },
            result.Timetable);
        return new ServiceDetail { Rules = rules, Trips = { result.Timetable.Trips } };
    }
}
