using System.Reflection;
using ArchUnitNET.Fluent;
using ArchUnitNET.Loader;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace RailDrt.Cli.Tests;

public class ArchitectureTests
{
    public static TheoryData<string> Engines => ["Catalog", "Demand", "Capacity", "Timetable", "Studies", "Bookings"];

    [Theory]
    [MemberData(nameof(Engines))]
    public void An_engine_knows_no_bus_database_web_server_or_other_engine(string engine)
    {
        var references = Assembly.Load($"RailDrt.{engine}").GetReferencedAssemblies().Concat(Assembly.Load("RailDrt.Common").GetReferencedAssemblies())
            .Select(reference => reference.Name).Except(["RailDrt.Common", "RailDrt.Contracts"]);

        Assert.DoesNotContain(references, name => name.Split('.') is ["RailDrt" or "MassTransit" or "MongoDB" or "Grpc" or "RabbitMQ", ..]
            or ["Microsoft", "Data", ..] or ["Microsoft", "AspNetCore", not "Components", ..]);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void An_engine_has_no_public_types_but_the_components_that_Razor_makes_so(string engine) =>
        Assert.DoesNotContain(Assembly.Load($"RailDrt.{engine}").GetExportedTypes(), type => type.BaseType?.Name != "ComponentBase" && type.Name != "_Imports");

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_service_knows_the_others_only_through_the_contracts(string engine) => Assert.Equal(
        [$"RailDrt.{engine}"],
        Assembly.Load($"RailDrt.{engine}.Service").GetReferencedAssemblies().Select(reference => reference.Name)
            .Where(name => name.StartsWith("RailDrt", StringComparison.Ordinal)).Except(["RailDrt.Common", "RailDrt.Contracts", "RailDrt.Hosting"]));

    [Theory]
    [InlineData("RailDrt.Capacity.Evaluation", @"^RailDrt\.Capacity\.(?!Evaluation)\w+\.")]
    [InlineData("RailDrt.Common.Verification", @"^RailDrt\.((Timetable|Bookings)\.\w+\.|Common\.Lines\.(Way|Point)$)")]
    public void Checking_shares_no_code_with_the_search(string checker, string search)
    {
        var architecture = new ArchLoader()
            .LoadAssemblies([.. "Capacity Common Timetable Bookings".Split(' ').Select(name => Assembly.Load($"RailDrt.{name}"))]).Build();
        var (checking, searching) = (Types().That().ResideInNamespace(checker), Types().That().HaveFullNameMatching(search));

        IArchRule[] rules =
        [
            Types().That().Are(checking).Should().NotDependOnAny(searching),
            Types().That().Are(searching).Should().NotDependOnAny(checking),
        ];

        Assert.All([checking, searching], types => Assert.NotEmpty(types.GetObjects(architecture)));
        Assert.Empty(rules.SelectMany(rule => rule.Evaluate(architecture)).Where(result => !result.Passed).Select(result => result.Description));
    }
}
