// Submits a study over REST, and hears of its end from RabbitMQ.
//   node submit.mjs STUDY TABLE...
import { readFile } from "node:fs/promises";
import { dirname, relative } from "node:path";
import { call, listen } from "./platform.mjs";

const [studyPath, ...tables] = process.argv.slice(2);

// Listen first: a small study may end before the call that submits it has returned.
const events = await listen("raildrt.study.*");

const files = {};
for (const table of tables) {
  const uploaded = await call("/v1/files", await readFile(table));
  files[relative(dirname(studyPath), table)] = (await uploaded.json()).id;
}

const submitted = await call(`/v1/studies?request_id=${crypto.randomUUID()}`, { text: await readFile(studyPath, "utf8"), files });
const study = await submitted.json();
console.log(`${study.name}: ${study.scenarioCount} scenarios, trace ${study.traceId}`);

const end = await events.next((event) => event.subject === study.id);
await events.close();
console.log(end.type);
console.log(await (await call(`/v1/studies/${study.id}/files/summary.csv`)).text());
