// A line's stops and sidings, edited in place. An edit is saved as a table, which the study then names.
import { button, fill, h, table } from "./dom.js";
import { addFile, draft, set, valueOf } from "./draft.js";

const stopColumns = [["id", "Id"], ["name", "Name"], ["km", "km"],
  ["run_to_next_s", "To next (s)"], ["run_from_next_s", "From next (s)"], ["capacity", "Holds"]];
const sidingColumns = [["id", "Id"], ["km", "km"], ["capacity", "Holds"], ["existing", "Exists"]];

const stopOf = hub => ({
  id: hub.id, name: hub.name, km: hub.km, run_to_next_s: hub.runToNextS, run_from_next_s: hub.runFromNextS, capacity: hub.capacity,
  lat: hub.geo?.lat, lon: hub.geo?.lon, charger_kw: hub.chargerKw, plugs: hub.plugs,
});

function csv(rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cell = value => `"${`${value ?? ""}`.replace(/^(?='*[=+@]|'*-\D)/, "'").replaceAll('"', '""')}"`;
  return [columns, ...rows.map(row => columns.map(column => row[column]))].map(cells => `${cells.map(cell).join(",")}\n`).join("");
}

const isBlank = row => Object.keys(row).length === 0;
const aside = text => h("p", { class: "aside" }, text);

/** A stop's run times are to the next stop. When that goes they take in its times, and when another comes between they no longer hold. */
function mendRuns(rows, at, removed) {
  const before = rows.slice(0, at).findLast(row => !isBlank(row)) ?? {};
  for (const column of ["run_to_next_s", "run_from_next_s"].filter(column => column in before)) {
    before[column] = (before[column] && removed?.[column] && Number(before[column]) + Number(removed[column])) || "";
  }
}

/** A new row counts once something is written in it. */
function grid(noun, columns, rows, save) {
  const holder = h("div");

  function remove(at) {
    const [row] = rows.splice(at, 1);
    if (!isBlank(row)) {
      mendRuns(rows, at, row);
      save(rows);
    }
    draw(-1);
  }

  function write(at, column, input) {
    if (isBlank(rows[at])) mendRuns(rows, at);
    rows[at][column] = column === "existing" ? input.checked : input.value;
    holder.querySelectorAll("input[name^=run]").forEach(each => each.value = rows[each.closest("tr").sectionRowIndex][each.name] ?? "");
    save(rows);
  }

  const adder = (text, at, attributes) => button(text, () => { rows.splice(at, 0, {}); draw(at); }, attributes);
  const cell = (row, at, [column, heading]) => h("td", {}, h("input", {
    name: column, "aria-label": `${heading} of ${noun} ${at + 1}`, onchange: event => write(at, column, event.target),
    ...column === "existing" ? { type: "checkbox", checked: row.existing } : { value: row[column] },
  }));

  function draw(focus) {
    const lines = rows.map((row, at) => h("tr", {}, columns.map(column => cell(row, at, column)),
      h("td", {}, adder("+", at + 1, { "aria-label": `Add a ${noun} after ${at + 1}` })),
      h("td", {}, button("×", () => remove(at), { "aria-label": `Remove ${noun} ${at + 1}` }))));
    const headings = [...columns.map(([, heading]) => heading), "Add", "Cut"];
    fill(holder, rows.length > 0 ? table(`The ${noun}s`, headings, lines, "cells") : adder(`Add a ${noun}`, 0));
    if (focus !== undefined) (lines[focus] ?? holder).querySelector("input, button").focus();
  }

  draw();
  return holder;
}

/** `changed` is told the key of a table once an edit to it has been saved. */
export function lineEditor(changed) {
  const [stops, sidings] = [h("div"), h("div")];
  const element = h("section", { hidden: true }, h("h2", {}, "Stops"),
    aside("In line order. An empty run time follows from the distance. A stop that holds 1 is a halt, where nothing can cross."),
    stops, h("h3", {}, "Sidings"), sidings);
  const shown = {};
  let saving = Promise.resolve();

  function save(noun, all) {
    const [key, name, rows] = [`line.${noun}s`, `${noun}s-edited.csv`, all.filter(row => !isBlank(row))];
    shown[noun] = rows.length > 0 ? "edited" : "[]";
    sidings.inert = noun === "stop" && valueOf("line.sidings") === "midpoints";
    saving = saving.catch(() => {}).then(async () => {
      draft.edits = { ...draft.edits, [noun]: rows.length > 0 && { rows, id: await addFile(name, csv(rows)) } };
      set(key, rows.length > 0 ? name : "");
      changed(key);
    });
  }

  /** Rows that were edited come from the draft, so that they are there to mend when the server cannot read them. */
  function draw(holder, noun, columns, rows, why) {
    const edit = draft.edits?.[noun];
    const own = edit && edit.id === draft.files[valueOf(`line.${noun}s`)] && edit.rows;
    const state = why || (own ? "edited" : JSON.stringify(rows));
    if (!state && !element.inert) return;
    holder.inert = false;
    if (shown[noun] === (shown[noun] = state) && !(own && element.inert)) return;
    fill(holder, why ? aside(why) : state && grid(noun, columns, own || rows, all => save(noun, all)));
  }

  function show(line) {
    const varies = (...names) => names.some(name => draft.keys.sweep?.[`line.${name}`]) && "These are varied below, so edit their files instead.";
    draw(stops, "stop", stopColumns, line?.hubs.map(stopOf), varies("stops", "gtfs", "route", "from", "to"));
    draw(sidings, "siding", sidingColumns, line?.sidings, varies("sidings") || (line?.sidingsAnywhere && "The solver may place them anywhere."));
    [element.hidden, element.inert] = [!shown.stop && !shown.siding, false];
  }

  /** `pause` takes no edits until the next `show`, for when the line is about to be another. */
  return { element, show, pause: () => element.inert = true, saved: () => saving };
}
