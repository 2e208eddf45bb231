// Shows the page that the address names. Every page is a function that gives its elements.
import { account } from "./api.js";
import { askPage } from "./ask.js";
import { alertWith, field, form, h } from "./dom.js";
import { listPage } from "./list.js";
import { servicePage } from "./operate.js";
import { startPage } from "./start.js";
import { studyPage } from "./study.js";

const routes = [
  [/^$/, startPage],
  [/^ask$/, askPage],
  [/^studies$/, listPage],
  [/^studies\/(\w+)(?:\/(\d+)(?:\/(\d+))?)?$/, studyPage],
  [/^services\/([\w.-]+)$/, servicePage],
];
const main = document.querySelector("main");
const signOut = document.getElementById("sign-out");
let visit = new AbortController();

function signInPage() {
  const key = h("input", { type: "password", autocomplete: "current-password", required: true, pattern: "\\s*[!-~]+\\s*" });
  return [
    h("h1", {}, "Sign in"),
    h("section", {}, form("Sign in", () => account.set(key.value.trim()),
      account.key && h("p", { role: "alert" }, "That key was not accepted."),
      h("div", { class: "fields" }, field("API key", key, "From whoever runs this platform. It is kept until you close the tab.")))),
  ];
}

const failurePage = message => [h("h1", {}, "This page cannot be shown"),
  h("section", {}, h("p", {}, message),
    h("div", { class: "actions" }, h("button", { onclick: show }, "Try again"), h("a", { href: "#/studies" }, "See all studies")))];

async function show() {
  visit.abort();
  const { signal } = visit = new AbortController();
  const path = location.hash.replace(/^#\/?/, "");
  const [pattern, page] = routes.find(([each]) => each.test(path)) ?? [/^/, () => failurePage("There is no such page.")];
  alertWith();
  signOut.hidden = !account.key;
  document.querySelectorAll(".bar a:not(.brand)").forEach(link => link.ariaCurrent = link.hash === `#/${path.split("/")[0]}` ? "page" : null);
  main.replaceChildren(h("p", { class: "loading", role: "status" }, "Loading…"));
  const parts = await Promise.resolve(page(signal, ...pattern.exec(path).slice(1)))
    .catch(error => error.status === 401 ? signInPage() : failurePage(error.message));
  if (signal.aborted) return;

  main.replaceChildren(...parts.filter(Boolean));
  main.classList.toggle("broad", Boolean(main.querySelector(".split")));
  const heading = main.querySelector("h1");
  document.title = `${heading.textContent} · RailDrt`;
  heading.tabIndex = -1;
  heading.focus();
}

account.onchange = show;
signOut.onclick = () => account.set("");
addEventListener("hashchange", show);
addEventListener("unhandledrejection", event => {
  event.preventDefault();
  if (event.reason.status === 401) show();
  else alertWith(event.reason.message);
});

// A file dropped beside its place would make the browser leave the page for it.
["dragover", "drop"].forEach(type => addEventListener(type, event => event.dataTransfer?.types.includes("Files") && event.preventDefault()));
show();
