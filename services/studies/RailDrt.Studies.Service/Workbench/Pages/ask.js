// The form for a study, beside what the server has understood of it so far.
import { post, run } from "./api.js";
import { button, count, drawn, dropZone, field, fill, h, select } from "./dom.js";
import { addFiles, definition, draft, schema, set, settings, switchKind, unusedFiles, valueOf } from "./draft.js";
import { mark, settingField, titleOf } from "./fields.js";
import { lineEditor } from "./line.js";
import { varySection } from "./vary.js";

const PAUSE_MS = 300;
const MOST_NAMED = 6;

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
  const [inputs, vary, more, text] = [h("div"), h("div"), h("section"), h("pre")];
  const [status, unused, understood] = [h("span", { role: "status" }), h("p", { class: "aside unused" }), h("div")];
  const start = button("Run", runOnceChecked, { class: "primary" });
  const editor = lineEditor(key => { redrawField(key); check(); });
  const left = h("div", {}, inputs, editor.element, vary, more);
  let [timer, latest, checked] = [0, 0, -1];

  async function runOnceChecked() {
    await editor.saved();
    while (checked !== latest && !signal.aborted) await preview();
    if (!start.disabled && !signal.aborted) await run(definition());
  }

  async function preview() {
    clearTimeout(timer);
    const [turn, isEmpty] = [latest, Object.keys(draft.files).length === 0];
    const seen = isEmpty ? { problems: [], scenarioCount: 0 } : await post("studies:preview", definition()).finally(() => understood.classList.remove("stale"));
    if (turn !== latest || signal.aborted) return;
    const errors = seen.problems.filter(problem => problem.severity === "SEVERITY_ERROR").length;
    status.textContent = isEmpty ? "" : errors > 0 ? `${count(errors, "error")} to mend first` : count(seen.scenarioCount, "scenario");
    [checked, start.disabled] = [turn, !seen.scenarioCount];
    fill(understood, isEmpty
      ? h("p", { class: "aside" }, "Add files to see the map or the line here, or ", h("a", { href: "#/" }, "start from an example"), ".")
      : [...drawn(seen.html).childNodes]);
    understood.classList.remove("stale");
    mark(left, seen.problems);
    editor.show(seen.line);
  }

  /** Has the server read the draft again after a pause. An answer about an earlier draft is dropped. */
  function check() {
    const idle = unusedFiles();
    [status.textContent, text.textContent, start.disabled] = ["Checking…", definition().text, false];
    fill(unused, idle.length > 0 && `Not used: ${idle.slice(0, MOST_NAMED).join(", ")}${idle.length > MOST_NAMED ? " and more" : ""}. A field can choose them.`);
    understood.classList.add("stale");
    clearTimeout(timer);
    [timer, latest] = [setTimeout(preview, PAUSE_MS), latest + 1];
  }

  function changed(key) {
    if (key.startsWith("line.") || key === "sweep" || key === "scenarios") editor.pause();
    if (key === "sweep") drawFields();
    if (key === "parameters.interval_s") redrawField("parameters.vehicles");
    if (usual[draft.keys.kind].some(([, keys]) => `${keys} `.includes(`?${key} `))) {
      drawFields();
      left.querySelector(`[data-key="${key}"]`).focus();
    }
    check();
  }

  function redrawField(key) {
    left.querySelector(`[data-key="${key}"]`).parentElement.replaceWith(settingField(key, new Map(settings()).get(key), changed));
  }

  function drawFields() {
    const all = new Map(settings());
    const fieldsOf = keys => h("div", { class: "fields" }, keys.map(key => settingField(key, all.get(key), changed)));
    const groups = usual[draft.keys.kind].map(([title, keys]) =>
      [title, keys.split(" ").map(key => key.split("?")).filter(([, other]) => !other || valueOf(other)).map(([key]) => key)]);
    const rest = Map.groupBy([...all.keys()].filter(key => !groups.some(([, keys]) => keys.includes(key))), key => key.split(".")[0]);
    const name = h("input", { value: draft.keys.name, oninput: () => { set("name", name.value); check(); } });
    const kind = select([["capacity", "A network"], ["timetable", "A single-track line"]], draft.keys.kind,
      { onchange: () => { switchKind(kind.value); drawAll(); inputs.querySelector("select").focus(); } });
    fill(inputs,
      h("section", {},
        h("div", { class: "fields" }, field("Kind", kind, "Each kind keeps its own form."), field("Name", name, "The title of the report.")),
        dropZone("Drop more files here.", "Add files", async files => { await addFiles(files); drawAll(); })),
      groups.map(([title, keys]) => h("section", {}, h("h2", {}, title), fieldsOf(keys))));
    const opened = [...more.querySelectorAll("[open] > summary")].map(summary => summary.textContent);
    const fold = (title, ...parts) => h("details", { open: opened.includes(title) }, h("summary", {}, title), parts);
    fill(more, h("h2", {}, "More settings"),
      [...rest].map(([block, keys]) => fold(titleOf(block), hints[block] && h("p", { class: "aside" }, hints[block]), fieldsOf(keys))),
      fold("As a study file", text));
  }

  function drawAll() {
    editor.pause();
    drawFields();
    fill(vary, varySection(changed));
    check();
  }

  drawAll();
  signal.onabort = () => clearTimeout(timer);
  return [h("h1", {}, "Ask a question"), h("div", { class: "split" }, left,
    h("section", { class: "beside", tabindex: 0, "aria-label": "What was understood" },
      h("h2", {}, "What was understood"), h("div", { class: "actions" }, start, status), unused, understood))];
}
