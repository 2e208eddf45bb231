// Builds elements. Text only ever goes in as text; `drawn` is the one way in for markup, and that comes escaped from the server.
let lastId = 0;

export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

export const drawn = html => Object.assign(document.createElement("div"), { innerHTML: html });

/** Does something for a button, which takes no second click meanwhile. */
async function busy(element, work) {
  if (element.ariaBusy === "true") return;
  alertWith();
  element.ariaBusy = "true";
  try {
    await work();
  } finally {
    element.ariaBusy = null;
  }
}

export const button = (label, work, attributes = {}) =>
  h("button", { type: "button", ...attributes, onclick: event => busy(event.currentTarget, work) }, label);

export function form(label, work, ...children) {
  const submit = h("button", { class: "primary" }, label);
  return h("form", { onsubmit: event => { event.preventDefault(); busy(submit, work); } }, children, h("div", { class: "actions" }, submit));
}

export function field(label, control, help, unit) {
  const id = control.id = `field-${++lastId}`;
  control.setAttribute("aria-describedby", `${id}-help ${id}-wrong`);
  return h("div", { class: "field" }, h("label", { for: id }, label, unit && h("span", {}, ` (${unit})`)), control,
    h("small", { id: `${id}-help` }, help), h("small", { id: `${id}-wrong`, class: "wrong" }));
}

/** Each option is a value, or a value and its label. */
export const select = (options, chosen, attributes = {}) => h("select", attributes, options.map(option => {
  const [value, label = value] = [option].flat();
  return h("option", { value, selected: value === chosen }, label);
}));

export const table = (label, headings, rows, kind = "") => h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": label },
  h("table", { class: kind }, h("thead", {}, h("tr", {}, headings.map(heading => h("th", { scope: "col" }, heading)))), h("tbody", {}, rows)));

export const row = (head, ...cells) => h("tr", {}, h("th", { scope: "row" }, head), cells.map(cell => h("td", {}, cell)));

export function alertWith(message) {
  fill(document.getElementById("alert"), message && h("p", {}, message, h("button", { onclick: () => alertWith() }, "Close")));
}

export function dropZone(text, label, take, multiple = true) {
  const status = h("p", { role: "status" }, text);
  const input = h("input", { type: "file", multiple, "aria-label": label, onchange: () => read(input.files) });
  const over = isOver => () => zone.classList.toggle("over", isOver);
  const zone = h("div", { class: "drop", ondragover: over(true), ondragleave: over(false),
    ondrop: event => { event.preventDefault(); read(event.dataTransfer.files); } }, status, input);
  async function read([...files]) {
    over(false)();
    alertWith();
    status.textContent = "Reading…";
    try {
      if (files.length > 0) await take(files);
    } finally {
      [status.textContent, input.value] = [text, ""];
    }
  }
  return zone;
}

/** "STUDY_STATE_RUNNING" is "running". */
export const word = value => value.split("_").pop().toLowerCase();
export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
export const clock = seconds => [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60].map(part => `${part}`.padStart(2, "0")).join(":");
