// What a study varies: its sweep, and the named scenarios that it came with.
import { button, field, fill, h, select } from "./dom.js";
import { draft, set, settings } from "./draft.js";
import { listOf, titleOf, unitOf } from "./fields.js";

export function varySection(changed) {
  const section = h("section");
  const edit = (key, value) => { set(key, value); changed(key); };
  const sweep = (key, values) => edit("sweep", Object.fromEntries(Object.entries({ ...draft.keys.sweep, [key]: values }).filter(([, each]) => each)));
  const label = key => key.includes(".") && !key.startsWith("parameters.") ? `${titleOf(key.split(".")[0])}: ${titleOf(key).toLowerCase()}` : titleOf(key);

  function swept([key, values]) {
    const about = settings().find(([each]) => each === key)?.[1];
    const input = h("input", { value: [values].flat().join(", "), "data-swept": key, oninput: () => sweep(key, listOf(input.value)) });
    return h("div", {}, field(`${label(key)} values`, input, `With commas between. ${about?.enum?.filter(Boolean).join(", ") ?? ""}`, unitOf(key, about)),
      button("Stop varying", () => { sweep(key); draw("select"); }, { class: "link", "aria-label": `Stop varying ${label(key)}` }));
  }

  const named = (scenario, index) => h("li", {}, `${scenario?.name ?? `Scenario ${index + 1}`} `,
    button("Remove", () => { edit("scenarios", draft.keys.scenarios.toSpliced(index, 1)); draw("select"); },
      { class: "link", "aria-label": `Remove ${scenario?.name ?? index + 1}` }));

  function draw(focus) {
    const free = settings().filter(([key]) => !draft.keys.sweep?.[key]).map(([key]) => [key, label(key)]).sort((a, b) => a[1].localeCompare(b[1]));
    const choice = select([["", "Choose…"], ...free], "");
    const add = () => { if (choice.value) { sweep(choice.value, []); draw(`[data-swept="${choice.value}"]`); } };
    fill(section, h("h2", {}, "What to vary"), h("p", { class: "aside" }, "Every combination of values is a scenario."),
      h("div", { class: "fields" }, Object.entries(draft.keys.sweep ?? {}).map(swept)),
      h("div", { class: "actions" }, h("label", {}, "Vary", choice), button("Add", add)),
      Array.isArray(draft.keys.scenarios) && [h("h3", {}, "Named scenarios"),
        h("p", { class: "aside" }, "Each overrides some of the values above."), h("ul", {}, draft.keys.scenarios.map(named))]);
    if (focus) section.querySelector(focus).focus();
  }

  draw();
  return section;
}
