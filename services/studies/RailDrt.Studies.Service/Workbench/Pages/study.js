// A study: its progress, one scenario or two side by side, the comparison of all, and what can be taken away.
import { download, get, remove } from "./api.js";
import { button, drawn, fill, h, select, word } from "./dom.js";
import { adopt } from "./draft.js";
import { operateSection } from "./operate.js";
import { isRunning, watch } from "./watch.js";

function keepSection(study, edit) {
  const files = h("ul", { class: "downloads" });
  async function list() {
    fill(files, h("li", {}, "Writing the files…"));
    const { paths } = await get(`studies/${study.id}/outputs`);
    fill(files, paths.toSorted((a, b) => a.includes("/") - b.includes("/")).map(path =>
      h("li", {}, button(path, () => download(`studies/${study.id}/files/${path}`, path.replaceAll("/", "-")), { class: "link" }))));
  }
  async function drop() {
    if (!confirm("Delete this study and its outputs?")) return;
    await remove(`studies/${study.id}`);
    location.hash = "#/studies";
  }
  return h("section", {}, h("h2", {}, "Keep"),
    h("p", { class: "aside" }, "This page's address is a link to it. To repeat the study from the command line, unpack its study file and run ",
      h("code", {}, "raildrt run study.yaml"), "."),
    h("div", { class: "actions" },
      button("Report", () => download(`studies/${study.id}/files/report.html`, "report.html")),
      button("Workbook", () => download(`studies/${study.id}/files/study.xlsx`, "study.xlsx")),
      button("Study file with its tables", () => download(`studies/${study.id}/definition.zip`, "study.zip")),
      button("Change the whole study", () => edit()), button("Delete", drop)),
    h("details", { ontoggle: event => event.target.open && list() }, h("summary", {}, "Every download"), files));
}

export async function studyPage(signal, id, first, second) {
  let study = await get(`studies/${id}`);
  let [chosen, other] = [first, second].map(index => study.scenarios[index]?.index);
  let [shown, comparedAt, turn] = ["", "", 0];
  const [picker, answer, comparison, keep, details] = [h("div", { class: "actions" }), h("div"), h("div"), h("div"), h("div")];
  const ended = () => study.scenarios.filter(scenario => scenario.result);

  async function edit(text) {
    await adopt({ ...await get(`studies/${id}/definition`), ...text && { text } });
    location.hash = "#/ask";
  }

  function choose(index, beside) {
    [chosen, other] = [index, beside === index ? undefined : beside];
    history.replaceState(null, "", `#/studies/${[id, chosen, other].filter(part => part !== undefined).join("/")}`);
    drawPicker();
    return drawChosen();
  }

  const choice = (label, onchange) =>
    h("label", {}, label, select([], "", { onchange: event => onchange(event.target.value === "" ? undefined : Number(event.target.value)) }));
  const [main, beside] = [choice("Scenario", index => choose(index, other)), choice("Compare with", index => choose(chosen, index))];
  let studyText;
  fill(picker, study.scenarioCount > 1 && [main, beside], button("Change a value and run again", () => edit(studyText)));

  function drawPicker() {
    const options = ended().map(({ index, name }) => [`${index}`, name]);
    fill(main.lastChild, [...select(options, `${chosen}`).options]).value = chosen;
    fill(beside.lastChild, [...select([["", "none"], ...options], "").options]).value = other ?? "";
    picker.hidden = options.length === 0;
  }

  async function drawChosen() {
    const indices = [chosen, other].filter(index => study.scenarios[index]?.result);
    const state = JSON.stringify(indices.map(index => study.scenarios[index]));
    if (state === shown || indices.length === 0) return;
    const mine = (shown = state, ++turn);
    if (!answer.hasChildNodes()) fill(answer, h("p", { class: "loading", role: "status" }, "Drawing…"));
    answer.classList.add("stale");
    const [views, pair] = await Promise.all([
      Promise.all(indices.map(index => get(`studies/${id}/results/${index}:draw`))),
      indices.length > 1 && get(`studies/${id}/comparison?scenarios=${indices.join("&scenarios=")}`),
    ]).finally(() => answer.classList.remove("stale"));
    if (mine !== turn || signal.aborted) return;

    const { result } = study.scenarios[indices[0]];
    studyText = views[0].studyText;
    document.querySelector("main").classList.toggle("broad", Boolean(pair));
    fill(answer, pair
      ? [h("div", { class: "pair" }, views.map((view, side) => h("div", {}, h("h2", {}, study.scenarios[indices[side]].name), drawn(view.answerHtml)))),
        drawn(pair.html)]
      : drawn(views[0].answerHtml));
    fill(details, !pair && [study.kind === "timetable" && (result.objective != null || word(result.status) === "optimal") && operateSection(id, indices[0]),
      drawn(views[0].detailsHtml)]);
    comparison.hidden = Boolean(pair);
    highlight();
  }

  const indexOf = mark => parseInt(mark.dataset.pick, 10) - 1;
  const highlight = () => comparison.querySelectorAll("[data-pick]").forEach(mark => mark.classList.toggle("picked", indexOf(mark) === chosen));
  comparison.onclick = async event => {
    const mark = event.target.closest("[data-pick]");
    if (!mark) return;
    await choose(indexOf(mark));
    picker.scrollIntoView({ behavior: "smooth" });
  };

  async function changed(next) {
    study = next;
    const state = `${ended().length} ${study.state}`;
    if (state === comparedAt) return;
    comparedAt = state;
    chosen ??= ended()[0]?.index;
    drawPicker();
    const drawing = drawChosen();
    if (!isRunning(study)) {
      fill(keep, keepSection(study, edit));
      fill(comparison, drawn((await get(`studies/${id}/comparison`)).html));
      highlight();
    }
    await drawing;
  }

  const notes = study.problems.filter(problem => problem.severity === "SEVERITY_WARNING");
  return [
    h("p", { class: "kicker" }, `${study.kind} study`), h("h1", {}, study.name), watch(study, signal, changed), picker,
    notes.length > 0 && h("section", { class: "notice" }, h("h2", {}, "About the inputs"),
      h("ul", {}, notes.map(note => h("li", {}, `${note.file}: ${note.message} ${note.remedy}`)))),
    answer, comparison, keep, details,
  ];
}
