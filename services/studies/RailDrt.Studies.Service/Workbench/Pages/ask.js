// The form for a study, beside what the server has understood of it so far.
import { post, run } from "./api.js";
import { button, count, drawn, dropZone, field, fill, h, select } from "./dom.js";
import { addFiles, begin, definition, draft, schema, set, settings, valueOf } from "./draft.js";
import { mark, settingField, titleOf } from "./fields.js";
import { lineEditor } from "./line.js";
import { varySection } from "./vary.js";

const PAUSE_MS = 300;

/** What is shown at once. A key with a condition is shown when that other key has a value. */
const usual = {
  capacity: [
    ["Network", "network.stations network.links network.gtfs network.aliases network.routes?network.gtfs"],
    ["Demand", "demand.matrix demand.sheet?demand.matrix demand.origins?demand.matrix demand.scale?demand.matrix demand.model demand.passengers_per_hour?demand.model"],
    ["The question", "sizing routing parameters.seats parameters.min_departures_per_hour parameters.track_capacity_vph time_limit_s"],
  ],
  timetable: [
    ["Line", "line.stops line.gtfs line.route?line.gtfs line.from?line.gtfs line.to?line.gtfs line.sidings"],
    ["The question",
      "objective parameters.interval_s parameters.vehicles parameters.max_sidings parameters.first_departure_s parameters.last_departure_s parameters.buffer_s time_limit_s"],
  ],
};
const hints = { charging: "Give a battery and its use to plan charging.",
  delays: "Give any of these to simulate delays.", feed: "What the exported GTFS feed says of itself." };

export async function askPage(signal) {
  await schema.load();
  const [inputs, editor, vary, more, text] = [h("div"), h("section", { hidden: true }), h("div"), h("section"), h("pre")];
  const [status, understood] = [h("span", { role: "status" }), h("div")];
  const start = button("Run", () => run(definition()), { class: "primary" });
  const left = h("div", {}, inputs, editor, vary, more);
  let [timer, latest, isEditorStale] = [0, 0, true];

  async function preview() {
    const [turn, isEmpty] = [++latest, Object.keys(draft.files).length === 0];
    const seen = isEmpty ? { problems: [], scenarioCount: 0 } : await post("studies:preview", definition()).finally(() => understood.classList.remove("stale"));
    if (turn !== latest || signal.aborted) return;
    const errors = seen.problems.filter(problem => problem.severity === "SEVERITY_ERROR").length;
    [status.textContent, start.disabled] = [isEmpty ? "" : errors > 0
      ? `${count(errors, "error")} to mend first` : count(seen.scenarioCount, "scenario"), !seen.scenarioCount];
    fill(understood, isEmpty ? h("p", { class: "aside" }, "Add files to see the map or the line here, or ",
      h("a", { href: "#/" }, "start from an example"), ".") : [...drawn(seen.html).childNodes]);
    understood.classList.remove("stale");
    mark(left, seen.problems);
    if (isEditorStale && (seen.line || !valueOf("line"))) {
      [editor.hidden, isEditorStale] = [!seen.line, false];
      fill(editor, seen.line && lineEditor(seen.line, () => { drawFields(); changed(); }));
    }
  }

  function changed(key) {
    isEditorStale ||= Boolean(key?.startsWith("line."));
    [status.textContent, text.textContent] = ["Checking…", definition().text];
    understood.classList.add("stale");
    clearTimeout(timer);
    timer = setTimeout(preview, PAUSE_MS);
    if (key === "sweep") drawFields();
    if (usual[draft.keys.kind].some(([, keys]) => `${keys} `.includes(`?${key} `))) {
      drawFields();
      left.querySelector(`[data-key="${key}"]`).focus();
    }
  }

  function drawFields() {
    const all = new Map(settings());
    const fieldsOf = keys => h("div", { class: "fields" }, keys.map(key => settingField(key, all.get(key), changed)));
    const groups = usual[draft.keys.kind].map(([title, keys]) =>
      [title, keys.split(" ").map(key => key.split("?")).filter(([, other]) => !other || valueOf(other)).map(([key]) => key)]);
    const rest = Map.groupBy([...all.keys()].filter(key => !groups.some(([, keys]) => keys.includes(key))), key => key.split(".")[0]);
    const name = h("input", { value: draft.keys.name, oninput: () => { set("name", name.value); changed(); } });
    const kind = select([["capacity", "A network"], ["timetable", "A single-track line"]], draft.keys.kind,
      { onchange: () => { begin(kind.value, draft.files); drawAll(); inputs.querySelector("select").focus(); } });
    fill(inputs,
      h("section", {},
        h("div", { class: "fields" }, field("Kind", kind, "Changing it starts the form afresh."), field("Name", name, "The title of the report.")),
        dropZone("Drop more files here.", "Add files", async files => { await addFiles(files); drawAll(); })),
      groups.map(([title, keys]) => h("section", {}, h("h2", {}, title), fieldsOf(keys))));
    fill(more, h("h2", {}, "More settings"),
      [...rest].map(([block, keys]) =>
        h("details", {}, h("summary", {}, titleOf(block)), hints[block] && h("p", { class: "aside" }, hints[block]), fieldsOf(keys))),
      h("details", {}, h("summary", {}, "As a study file"), text));
  }

  function drawAll() {
    isEditorStale = true;
    drawFields();
    fill(vary, varySection(changed));
    changed();
  }

  drawAll();
  signal.onabort = () => clearTimeout(timer);
  return [h("h1", {}, "Ask a question"), h("div", { class: "split" }, left,
    h("section", { class: "beside", tabindex: 0, "aria-label": "What was understood" },
      h("h2", {}, "What was understood"), h("div", { class: "actions" }, start, status), understood))];
}
