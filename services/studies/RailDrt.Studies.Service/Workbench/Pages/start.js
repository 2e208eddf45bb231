import { get, post, run } from "./api.js";
import { button, count, dropZone, h } from "./dom.js";
import { addFiles, adopt, begin } from "./draft.js";

const questions = { timetable: "A single-track line: which sidings, and what timetable?", capacity: "A network: how many tracks, platforms and vehicles?" };
const ask = () => location.hash = "#/ask";

function card({ path, name, about, scenarioCount }) {
  const open = () => post("examples:open", { path });
  return h("li", {}, h("h3", {}, name), h("p", { class: "aside" }, about), h("div", { class: "actions" },
    button("Run", async () => run(await open()), { class: "primary", "aria-label": `Run ${name}` }),
    button("Change first", async () => { await adopt(await open()); ask(); }, { "aria-label": `Change first: ${name}` }),
    h("small", {}, count(scenarioCount, "scenario"))));
}

export async function startPage() {
  const { examples } = await get("examples");
  return [
    h("h1", {}, "Plan a rail service of small automated vehicles"),
    h("p", { class: "lead" }, "Start from your own files, or run an example in one click."),
    h("section", {}, h("h2", {}, "Your own files"),
      dropZone("Drop tables, a workbook, a GTFS feed or a study file here.",
        "Choose files", async files => { begin(); await addFiles(files); ask(); })),
    ...Object.entries(questions).map(([kind, question]) =>
      h("section", {}, h("h2", {}, question), h("ul", { class: "cards" }, examples.filter(example => example.kind === kind).map(card)))),
  ];
}
