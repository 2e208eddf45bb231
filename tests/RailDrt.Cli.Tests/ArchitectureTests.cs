using System.Reflection;
using ArchUnitNET.Fluent;
using ArchUnitNET.Loader;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace RailDrt.Cli.Tests;

public class ArchitectureTests
{
    public static TheoryData<string> Engines => ["Catalog", "Demand", "Capacity", "Timetable", "Studies"];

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
    [InlineData("RailDrt.Capacity", "Evaluation")]
    [InlineData("RailDrt.Timetable", "Verification")]
    public void Checking_shares_no_code_with_the_search(string engine, string checker)
    {
        var architecture = new ArchLoader().LoadAssemblies(Assembly.Load(engine)).Build();
        var checking = Types().That().ResideInNamespace($"{engine}.{checker}");
        var searching = Types().That().ResideInNamespaceMatching($@"^{engine}\.(?!{checker})");

        IArchRule[] rules =
        [
            Types().That().Are(checking).Should().NotDependOnAny(Types().That().ResideInAssembly(Assembly.Load(engine)).And().AreNot(checking)),
            Types().That().Are(searching).Should().NotDependOnAny(checking),
        ];

        Assert.NotEmpty(checking.GetObjects(architecture));
        Assert.Empty(rules.SelectMany(rule => rule.Evaluate(architecture)).Where(result => !result.Passed).Select(result => result.Description));
    }
}
