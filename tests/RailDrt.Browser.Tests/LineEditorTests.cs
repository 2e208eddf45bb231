namespace RailDrt.Browser.Tests;

public class LineEditorTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task Stops_and_sidings_are_edited_in_place_and_the_draft_outlives_a_reload()
    {
        await DropAsync(Repository.At("examples/limoux-quillan/stops.csv"));
        await Page.GetByLabel("Name of stop 1").FillAsync("Limoux \"Ville\"");
        await Button("Remove stop 6").ClickAsync();
        await SeesAsync("Limoux \"Ville\" to Campagne-sur-Aude: 5 hubs");
        await Expect(Page.GetByLabel("To next (s) of stop 5")).ToBeEmptyAsync();
        await Button("Remove stop 4").ClickAsync();
        await Expect(Page.GetByLabel("To next (s) of stop 3")).ToHaveValueAsync($"{346 + 354}");
        await SeesAsync("4 hubs");
        await Button("Add a siding").ClickAsync();
        await Page.GetByLabel("Id of siding 1").FillAsync("Gorge");
        await Page.GetByLabel("km of siding 1").FillAsync("378");
        await Page.GetByLabel("Interval (s)").FillAsync("1380");
        await SeesAsync("candidate Gorge");
        await Page.ReloadAsync();
        await SeesAsync("the least fleet for every 23 min");
        await LooksRightAsync("ask-line");
        await Button("Run").ClickAsync();
        await SeesAsync("Gorge at km 378");
    }

    [Fact]
    public async Task Run_takes_an_edit_that_is_still_being_saved()
    {
        await ChangeExampleAsync();
        await Page.RouteAsync("**/v1/files", async route =>
        {
            await Task.Delay(500);
            await route.ContinueAsync();
        });
        await Page.GetByLabel("Name of stop 2").FillAsync("Renamed");
        await Button("Run").ClickAsync();

        await Expect(Page.Locator("svg[data-zoom]").First).ToContainTextAsync("Renamed");
    }

    [Fact]
    public async Task A_new_stop_gets_its_midpoints_and_an_empty_one_changes_nothing()
    {
        await ChangeExampleAsync();
        await Button("Add a stop after 2").ClickAsync();
        await Button("Remove stop 3").ClickAsync();
        await Expect(Page.GetByLabel("To next (s) of stop 2")).ToHaveValueAsync("577");

        await Button("Add a stop after 2").ClickAsync();
        await Page.GetByLabel("Id of stop 3").FillAsync("NEW");
        await Page.GetByLabel("km of stop 3").FillAsync("385");
        await Key("parameters.vehicles").FocusAsync();

        await Expect(Page.GetByLabel("Id of siding 3")).ToHaveValueAsync("NEW-CMZ");
        await Expect(Page.GetByLabel("To next (s) of stop 2")).ToBeEmptyAsync();
        await Expect(Key("parameters.vehicles")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_wrong_edit_can_be_mended_after_a_reload_and_no_file_or_kind_wipes_the_draft()
    {
        await ChangeExampleAsync();
        await Page.GetByLabel("km of stop 4").FillAsync("380");
        await Page.Keyboard.PressAsync("Tab");
        await SeesAsync("to mend first");
        await Page.ReloadAsync();
        await Page.GetByLabel("km of stop 4").FillAsync("392");
        await Page.Keyboard.PressAsync("Tab");
        await SeesAsync("5 scenarios");

        await DropAsync(Temp.Write("aliases.csv", "alias,id\nA,B\n"), Temp.Write("notes.txt", "Not a table"));
        await Expect(Page.Locator(".unused")).ToContainTextAsync("notes.txt");
        await Page.GetByLabel("Kind").SelectOptionAsync("capacity");
        await Page.GetByLabel("Kind").SelectOptionAsync("timetable");

        await SeesAsync("5 scenarios");
        await Expect(Page.GetByLabel("km of stop 4")).ToHaveValueAsync("392");
    }

    [Fact]
    public async Task A_line_that_is_varied_is_not_edited_and_a_wrong_value_is_marked_where_it_was_typed()
    {
        await ChangeExampleAsync();
        foreach (var (key, values) in new[] { ("line.stops", "stops.csv"), ("parameters.dwell_s", "30, long") })
        {
            await Page.GetByRole(AriaRole.Combobox, new() { Name = "Vary" }).SelectOptionAsync(key);
            await Button("Add").ClickAsync();
            await Page.Locator($"[data-swept='{key}']").FillAsync(values);
        }

        await Expect(Page.Locator("[aria-invalid=true]")).ToHaveAttributeAsync("data-swept", "parameters.dwell_s");
        await SeesAsync("These are varied below");
    }

    private async Task ChangeExampleAsync()
    {
        await Button("Change first: Limoux–Quillan every 20 minutes").ClickAsync();
        await SeesAsync("5 scenarios");
        await Expect(Page.GetByLabel("Id of siding 1")).ToBeVisibleAsync();
    }
}
