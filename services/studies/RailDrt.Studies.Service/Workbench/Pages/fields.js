// A form field for each key of a study, made from the schema.
import { field, h, select } from "./dom.js";
import { draft, set, valueOf } from "./draft.js";

const names = { gtfs: "GTFS feed", url: "Web address", kwh_per_km: "Use", kwh_per_km_back: "Use on the way back",
  dwell_s: "Dwell", max_sidings: "Most new sidings", max_chargers: "Most new chargers" };

/** "parameters.track_capacity_vph" is "Track capacity". */
export function titleOf(key) {
  const name = key.split(".").pop();
  const words = names[name] ?? name.replace(/_(s|vph|kmh|kwh|kw)$/, "").replaceAll("_", " ");
  return words[0].toUpperCase() + words.slice(1);
}

/** Nothing where the title says it already, as in "Seats". */
export const unitOf = (key, about) => key.endsWith("_per_hour") || titleOf(key).toLowerCase().split(" ").includes(about?.["x-unit"]) ? null : about?.["x-unit"];

export const listOf = text => text.split(",").map(part => part.trim()).filter(Boolean);

const placeholderFor = (key, about) => about.pattern ? "hh:mm"
  : key === "parameters.vehicles" && valueOf("parameters.interval_s") ? "no limit"
  : about.default?.toString();

function controlFor(key, about) {
  const value = valueOf(key) ?? "";
  const choices = about["x-file"] ? [...about.examples ?? [], ...Object.keys(draft.files)]
    : about.enum?.filter(Boolean) ?? (about.type[0] === "boolean" ? ["true", "false"] : null);
  const label = choice => about.enum ? `${choice}`.replaceAll("_", " ") : `${choice}`;
  const control = choices
    ? select([["", about.default == null ? "not given" : `${label(about.default)} (default)`],
      ...[...new Set([...choices, value])].filter(Boolean).map(choice => [choice, label(choice)])], value)
    : h("input", { value: [value].flat().join(", "), placeholder: placeholderFor(key, about),
      inputmode: about.minimum != null && !about.pattern && "decimal", autocomplete: "off" });
  control.dataset.key = key;
  return control;
}

/** `changed` is told the key after each edit. */
export function settingField(key, about, changed) {
  const control = controlFor(key, about);
  control.oninput = () => {
    set(key, about.type[0] === "array" ? listOf(control.value) : control.value.trim());
    changed(key);
  };
  return field(titleOf(key), control, draft.keys.sweep?.[key] ? "This is varied below, which overrides it." : about.description, unitOf(key, about));
}

/** Puts each error at its field, and empties the fields whose keys another has replaced. */
export function mark(root, problems) {
  for (const control of root.querySelectorAll("[data-key], [data-swept]")) {
    const { key, swept } = control.dataset;
    const problem = !draft.keys.sweep?.[key] && problems.find(each => each.key === (key ?? swept) && each.severity === "SEVERITY_ERROR");
    control.ariaInvalid = problem ? "true" : null;
    control.parentElement.querySelector(".wrong").textContent = problem ? problem.remedy || problem.message : "";
    if (problem) control.closest("details")?.setAttribute("open", "");
    if (key && valueOf(key) == null && control !== document.activeElement) control.value = "";
  }
}
