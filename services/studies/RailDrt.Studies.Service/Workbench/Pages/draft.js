// The study that is being written: its keys as the study file has them, and its uploaded files by name. It outlives a reload.
import { get, post, upload } from "./api.js";

export const draft = JSON.parse(sessionStorage.getItem("draft")) ?? { keys: { kind: "capacity" }, files: {} };
export const schema = { definitions: null, async load() { this.definitions ??= (await get("study.schema.json")).definitions; } };

const save = () => sessionStorage.setItem("draft", JSON.stringify(draft));
const nameOf = path => path.split(/[\\/]/).pop();
const isBlock = value => value !== null && typeof value === "object" && !Array.isArray(value);

export function begin(keys = { kind: "capacity" }, files = {}) {
  Object.assign(draft, { keys, files, otherKind: null });
  save();
}

/** The keys of the kind that is left are kept for a way back. */
export function switchKind(kind) {
  [draft.keys, draft.otherKind] = [draft.otherKind ?? { kind }, draft.keys];
  save();
}

/** Makes a definition the draft. The server reads its text, so that there is one reader of study files. */
export async function adopt({ text, files }) {
  const { keys, problems } = await post("studies:preview", { text });
  if (!keys) throw new Error(`${problems[0].message} ${problems[0].remedy}`);
  begin(keys, files);
}

/** Every dotted key of the draft's kind, with its schema. */
export const settings = () => Object.entries(schema.definitions).filter(([name]) => name.startsWith(`${draft.keys.kind}.`)).flatMap(([name, about]) =>
  Object.entries(about.properties ?? { "": about }).map(([inner, each]) => [[name.split(".")[1], inner].filter(Boolean).join("."), each]));

export const valueOf = key => key.split(".").reduce((block, name) => block?.[name], draft.keys);

/** An empty value takes the key away. A key also takes away those that cannot stand beside it. */
export function set(key, value) {
  const [outer, inner] = key.split(".");
  const block = inner ? draft.keys[outer] = isBlock(draft.keys[outer]) ? draft.keys[outer] : {} : draft.keys;
  const all = settings();
  const replaces = name => all.find(([each]) => each === (inner ? `${outer}.${name}` : name))?.[1]["x-replaces"] ?? [];
  if (value?.length === 0 || value == null || (isBlock(value) && Object.keys(value).length === 0)) delete block[inner ?? outer];
  else {
    replaces(inner ?? outer).forEach(other => delete block[other]);
    block[inner ?? outer] = value;
  }
  if (inner && Object.keys(block).length === 0) delete draft.keys[outer];
  save();
}

const plain = text => /^[\w][\w./+ -]*$/.test(text) && !/^null$|\s$/i.test(text) ? text : JSON.stringify(text);
const flow = value => Array.isArray(value) ? `[${value.map(flow).join(", ")}]`
  : isBlock(value) ? `{${Object.entries(value).map(([key, inner]) => `${plain(key)}: ${flow(inner)}`).join(", ")}}`
  : value === null ? "null" : plain(value);
const lines = (block, indent) => Object.entries(block).map(([key, value]) => `${indent}${plain(key)}:${
  isBlock(value) && Object.keys(value).length > 0 ? `\n${lines(value, `${indent}  `)}`
  : key === "scenarios" && Array.isArray(value) ? `\n${value.map(each => `  - ${flow(each)}\n`).join("")}`
  : ` ${flow(value)}\n`}`).join("");

export const definition = () => ({ text: lines(draft.keys, ""), files: draft.files });

const textsOf = value => typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(textsOf);

/** The names of the files that no key names. */
export function unusedFiles() {
  const used = new Set(textsOf(draft.keys).map(text => draft.files[text]));
  return Object.keys(draft.files).filter(name => !used.has(draft.files[name]));
}

export async function addFile(name, content) {
  draft.files[name] = await upload(content);
  save();
  return draft.files[name];
}

/** Uploads files, and names each in the key that it seems to be for. A study file among them says so itself. */
export async function addFiles(files) {
  await schema.load();
  const named = textsOf(draft.keys).map(nameOf);
  const study = files.find(file => /\.(ya?ml|json)$/i.test(file.name));
  const tables = await Promise.all(files.filter(file => file !== study)
    .map(async file => ({ name: file.name, ...await get(`files/${await addFile(file.name, file)}:describe`) })));
  if (study) await adopt({ text: await study.text(), files: draft.files });
  matchPaths();
  if (study || tables.every(({ name }) => named.includes(name))) return;

  const found = tables.flatMap(table => table.keys.map(key => ({ ...table, key: /siding/i.test(table.name) && key === "line.stops" ? "line.sidings" : key })));
  const suggested = found.some(({ key }) => key.startsWith("line.")) ? "timetable" : found.some(({ key }) => key !== "network.gtfs") && "capacity";
  if (suggested && suggested !== draft.keys.kind && !draft.keys.line && !draft.keys.network) switchKind(suggested);
  const isLine = draft.keys.kind === "timetable";
  for (const { key, name, demandSheets } of found.map(each => ({ ...each, key: isLine && each.key === "network.gtfs" ? "line.gtfs" : each.key }))) {
    if (key.startsWith("line.") === isLine) set(key, name);
    if (key === "demand.matrix" && !isLine) set("demand.sheet", demandSheets[0]);
  }
  if (!draft.keys.name && found.length > 0) set("name", found[0].name.replace(/\.\w+$/, ""));
  if (isLine && !draft.keys.objective && !draft.keys.parameters) set("objective", "clock_face");
}

/** A browser gives only a file's name, where a study may give its folders too. */
function matchPaths() {
  textsOf(draft.keys).filter(path => Object.hasOwn(draft.files, nameOf(path))).forEach(path => draft.files[path] = draft.files[nameOf(path)]);
  save();
}
