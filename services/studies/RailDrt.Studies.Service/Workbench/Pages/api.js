// The public REST calls, as docs/api.md describes them.

export const account = {
  key: sessionStorage.getItem("key") ?? "",
  set(key) {
    sessionStorage.setItem("key", this.key = key);
    this.onchange();
  },
};

async function send(path, options = {}) {
  const headers = { ...options.headers, ...(account.key && { authorization: `Bearer ${account.key}` }) };
  const response = await fetch(`v1/${path}`, { ...options, headers }).catch(() => {
    throw Object.assign(new Error("The server does not answer."), { status: 503 });
  });
  if (response.ok) return response;
  const { message } = await response.json().catch(() => ({}));
  throw Object.assign(new Error(message || `The server answers with status ${response.status}.`), { status: response.status });
}

export const get = async path => (await send(path)).json();
export const post = async (path, body = {}) =>
  (await send(path, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) })).json();
export const remove = path => send(path, { method: "DELETE" });

/** Gives the id under which the server keeps the content. */
export const upload = async body => (await (await send("files", { method: "POST", headers: { "content-type": "application/octet-stream" }, body })).json()).id;

/** A plain link could not carry the key. */
export async function download(path, name) {
  const href = URL.createObjectURL(new Blob([await (await send(path)).blob()], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const newId = () => Array.from(crypto.getRandomValues(new Uint32Array(4)), part => part.toString(36)).join("");

export async function run(definition) {
  location.hash = `#/studies/${(await post(`studies?request_id=${newId()}`, definition)).id}`;
}
