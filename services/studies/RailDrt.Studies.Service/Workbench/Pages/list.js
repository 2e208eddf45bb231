import { get } from "./api.js";
import { button, h, row, table, word } from "./dom.js";

/** A table that grows by a page of the API at a time. */
async function pages(path, label, headings, rowOf, empty) {
  const list = table(label, headings, []);
  let token = "";
  const more = button("Show more", load);
  async function load() {
    const page = await get(`${path}?page_token=${encodeURIComponent(token)}`);
    list.querySelector("tbody").append(...page[path].map(rowOf));
    more.hidden = !(token = page.nextPageToken);
  }
  await load();
  return list.querySelector("tbody tr") ? [list, h("div", { class: "actions" }, more)] : h("p", { class: "aside" }, empty);
}

const studyRow = study => row(h("a", { href: `#/studies/${study.id}` }, study.name), word(study.state), study.kind, study.scenarioCount,
  new Date(study.createTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }));

const serviceRow = ({ id, stops, date, onDemand }) =>
  row(h("a", { href: `#/services/${id}` }, [stops[0], stops.at(-1)].map(stop => stop.name || stop.id).join(" – ")), date, onDemand.vehicles, id);

export async function listPage() {
  return [
    h("h1", {}, "Studies"),
    h("section", {}, await pages("studies", "Studies", ["Study", "State", "Kind", "Scenarios", "Submitted"], studyRow,
      ["There are none yet. ", h("a", { href: "#/" }, "Run an example"), " to see one."])),
    h("section", {}, h("h2", {}, "Published services"), await pages("services", "Services", ["Line", "Date", "Spare vehicles", "Id"], serviceRow,
      "None yet. A timetable's page can open it for booking.").catch(error => h("p", {}, error.message))),
  ];
}
