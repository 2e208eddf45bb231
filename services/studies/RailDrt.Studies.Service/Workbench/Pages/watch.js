// The table of a study's scenarios, kept up to date while they queue, improve and finish.
import { get, post } from "./api.js";
import { alertWith, button, count, fill, h, row, table, word } from "./dom.js";

const POLL_MS = 400;
const figure = value => value?.toLocaleString("en", { maximumFractionDigits: 0 }) ?? "";

export const isRunning = study => word(study.state) === "running";

/** `changed` is given the study at first and after each change. */
export function watch(first, signal, changed) {
  const [status, bar] = [h("p", { role: "status" }), h("progress", { max: first.scenarioCount, "aria-label": "Scenarios that have ended" })];
  const stopAll = button("Stop all", () => post(`studies/${first.id}:cancel`));
  const rows = first.scenarios.map(({ name, index }) =>
    row(name, "", "", "", "", button("Stop", () => post(`studies/${first.id}:cancel?scenarios=${index}`), { "aria-label": `Stop ${name}` })));
  const list = table("Scenarios",
    ["Scenario", "State", first.kind === "capacity" ? "Best cost an hour" : "Best objective", "Lower bound", "Seconds", "Stop"], rows, "figures");
  const section = h("section", {}, h("h2", {}, "Solving"), status, bar, list,
    h("div", { class: "actions" }, stopAll, h("small", {}, "A scenario that is stopped keeps its best answer.")));
  list.classList.add("live");

  function show(study) {
    for (const { index, progress, result } of study.scenarios) {
      const now = result ?? progress ?? {};
      [result ? word(result.status) : progress ? "solving" : "queued", figure(now.objective), figure(now.lowerBound), figure(now.solveS ?? now.elapsedS)]
        .forEach((text, column) => rows[index].cells[column + 1].textContent = text);
      rows[index].querySelector("button").hidden = Boolean(result);
    }
    const text = `${bar.value = study.scenarios.filter(scenario => scenario.result).length} of ${count(study.scenarioCount, "scenario")} ended.`;
    if (status.textContent !== text) fill(status, text);
    section.hidden = !isRunning(study);
    changed(study);
  }

  async function follow() {
    for (let [study, wasAway] = [first, false]; isRunning(study) && !signal.aborted;) {
      await new Promise(resolve => setTimeout(resolve, POLL_MS + first.scenarioCount));
      const next = await get(`studies/${first.id}`).catch(error => error.status >= 500 ? null : Promise.reject(error));
      if (signal.aborted) return;
      if (!next || wasAway) alertWith(next ? "" : "The server is away. The study goes on when it is back.");
      wasAway = !next;
      if (next) show(study = next);
    }
  }

  show(first);
  follow();
  return section;
}
