// A line's stops and sidings, edited in place. An edit is saved as a table, which the study then names.
import { button, fill, h, table } from "./dom.js";
import { addFile, set } from "./draft.js";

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

/** A stop's run times are to the next stop. When that goes they take in its times, and when another comes between they no longer hold. */
function mendRuns(before, removed) {
  for (const column of ["run_to_next_s", "run_from_next_s"]) {
    before[column] = (before[column] && removed?.[column] && Number(before[column]) + Number(removed[column])) || "";
  }
}

function grid(noun, columns, rows, changed) {
  const [holder, key, name] = [h("div"), `line.${noun}s`, `${noun}s-edited.csv`];
  let saving = Promise.resolve();
  const save = () => saving = saving.catch(() => {}).then(async () => {
    if (rows.length > 0) await addFile(name, csv(rows));
    set(key, rows.length > 0 ? name : "");
    changed(key);
  });

  /** A new row is saved once something is written in it. */
  function splice(at, count, ...added) {
    const [removed] = rows.splice(at, count, ...added);
    if (noun === "stop" && at > 0) mendRuns(rows[at - 1], removed);
    draw(removed ? -1 : at);
    return removed && save();
  }

  const cell = (row, index, [column, heading]) => h("td", {}, h("input", {
    name: column, "aria-label": `${heading} of ${noun} ${index + 1}`,
    ...column === "existing" ? { type: "checkbox", checked: row.existing } : { value: row[column] },
    onchange: ({ target }) => { row[column] = column === "existing" ? target.checked : target.value; save(); },
  }));

  function draw(focus) {
    const lines = rows.map((row, index) => h("tr", {}, columns.map(column => cell(row, index, column)),
      h("td", {}, button("+", () => splice(index + 1, 0, {}), { "aria-label": `Add a ${noun} after ${index + 1}` })),
      h("td", {}, button("×", () => splice(index, 1), { "aria-label": `Remove ${noun} ${index + 1}` }))));
    fill(holder, rows.length > 0 ? table(`The ${noun}s`, [...columns.map(([, heading]) => heading), "Add", "Cut"], lines, "cells")
      : button(`Add a ${noun}`, () => splice(0, 0, {})));
    if (focus !== undefined) (lines[focus] ?? holder).querySelector("input, button").focus();
  }

  draw();
  return holder;
}

export const lineEditor = (line, changed) => [
  h("h2", {}, "Stops"),
  h("p", { class: "aside" }, "In line order. An empty run time follows from the distance. A stop that holds 1 is a halt, where nothing can cross."),
  grid("stop", stopColumns, line.hubs.map(stopOf), changed),
  h("h3", {}, "Sidings"),
  line.sidingsAnywhere ? h("p", { class: "aside" }, "The solver may place them anywhere.")
    : grid("siding", sidingColumns, line.sidings.map(siding => ({ ...siding })), changed),
];
