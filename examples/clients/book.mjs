// Books a seat by event, prints the answer, and cancels it again.
//   node book.mjs SERVICE ORIGIN DESTINATION 2030-01-31T08:00:00+01:00
import { listen } from "./platform.mjs";

const [serviceId, origin, destination, earliestTime] = process.argv.slice(2);
const id = crypto.randomUUID();
const events = await listen("raildrt.booking.*");

/** Sends a CloudEvent, and gives the next answer about our booking. */
async function ask(type, data) {
  const event = { specversion: "1.0", id: crypto.randomUUID(), source: "/example-app", type, data: { serviceId, id, ...data } };
  events.channel.sendToQueue("raildrt.bookings.requests", Buffer.from(JSON.stringify(event)), { persistent: true, contentType: "application/cloudevents+json" });
  await events.channel.waitForConfirms();
  return events.next((answer) => answer.subject === id);
}

const { type, data } = await ask("raildrt.booking.requested", { origin, destination, earliestTime, passengers: 1 });
if (type === "raildrt.booking.confirmed") {
  console.log(`${type}: ${data.vehicle} leaves at ${data.pickupTime} and arrives at ${data.dropoffTime}`);
  console.log((await ask("raildrt.booking.cancelled")).type);
} else {
  console.log(`${type}: ${data.message}`, data.nearestTime ? `Try ${data.nearestTime}.` : "");
}
await events.close();
