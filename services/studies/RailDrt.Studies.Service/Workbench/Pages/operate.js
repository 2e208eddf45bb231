// Publishing a timetable, checking an edited one, and booking on a published service.
import { get, newId, post, upload } from "./api.js";
import { button, clock, count, drawn, dropZone, field, fill, form, h, row, select, table, word } from "./dom.js";

const REFRESH_MS = 5000;
const MOST_ROWS = 200;

export function operateSection(studyId, scenario) {
  const [date, zone, vehicles, wait] = [
    h("input", { type: "date", required: true, value: new Date(Date.now() + 86_400_000).toLocaleDateString("sv") }),
    h("input", { required: true, value: Intl.DateTimeFormat().resolvedOptions().timeZone }),
    h("input", { type: "number", min: 0, max: 20 }),
    h("input", { type: "number", min: 0, max: 1440 }),
  ];
  const verdict = h("div", { "aria-live": "polite" });
  async function publish() {
    const onDemand = { ...vehicles.value && { vehicles: Number(vehicles.value) }, ...wait.value && { maxWaitS: 60 * wait.value } };
    location.hash = `#/services/${(await post("services", { studyId, scenario, date: date.value, timeZone: zone.value.trim(), onDemand })).id}`;
  }
  const verify = async ([file]) => fill(verdict, drawn((await post(`studies/${studyId}/results/${scenario}:verify`, { fileId: await upload(file) })).html));
  return [
    h("section", {}, h("h2", {}, "Open it for booking"), form("Publish", publish, h("div", { class: "fields" },
      field("Date", date, "The day on which it runs."), field("Time zone", zone, "Such as Europe/Paris."),
      field("Spare vehicles", vehicles, "They run on demand. When empty, as in the study, or none."),
      field("Longest wait", wait, "When empty, as in the study, or 30.", "min")))),
    h("section", {}, h("h2", {}, "Check an edited timetable"),
      dropZone("Drop a timetable.csv here, to see where it breaks a rule.", "Choose a timetable", verify, false), verdict),
  ];
}

export async function servicePage(signal, id) {
  const { service, trips } = await get(`services/${id}`);
  const stops = service.stops.map(stop => [stop.id, stop.name || stop.id]);
  const nameOf = stop => stops.find(([each]) => each === stop)?.[1] ?? "?";
  const [origin, destination] = [select(stops, stops[0][0]), select(stops, stops.at(-1)[0])];
  const time = h("input", { type: "time", required: true, value: clock((trips[0]?.calls[0].departureS ?? 8 * 3600) % 86_400) });
  const passengers = h("input", { type: "number", required: true, min: 1, value: 1 });
  const [answer, diagram, list] = [h("p", { role: "status" }), h("div"), h("div")];
  let shown;

  const outcome = booking => word(booking.state) === "confirmed"
    ? `${booking.vehicle} picks up at ${clock(booking.pickupS)} and arrives at ${clock(booking.dropoffS)}.`
    : `${booking.message}${booking.nearestS == null ? "" : ` The nearest time that would work is ${clock(booking.nearestS)}.`}`;
  const verdictOn = booking => [h("strong", {}, `${word(booking.state).replace(/^./, letter => letter.toUpperCase())}. `), outcome(booking)];

  async function refresh() {
    const { bookings, runs } = await get(`services/${id}`);
    if (shown === (shown = JSON.stringify([bookings, runs]))) return;
    fill(diagram, drawn((await get(`services/${id}/diagram`)).html));
    fill(list, bookings.length === 0 ? h("p", { class: "aside" }, "None yet.") : [
      table("Bookings", ["Request", "Answer", "Cancel"], bookings.slice(0, MOST_ROWS).map(booking =>
        row(`${nameOf(booking.origin)} → ${nameOf(booking.destination)} from ${clock(Math.max(0, booking.earliestS))}, for ${booking.passengers}`,
          verdictOn(booking),
          word(booking.state) === "confirmed" && button("Cancel", () => change("bookings:cancel", { id: booking.id }))))),
      bookings.length > MOST_ROWS && h("p", { class: "aside" }, `The first ${MOST_ROWS} of ${count(bookings.length, "booking")}.`)]);
  }

  async function change(call, body) {
    fill(answer, verdictOn(await post(`services/${id}/${call}`, body)));
    await refresh();
  }

  const book = () => change("bookings", {
    id: `trial-${newId()}`, origin: origin.value, destination: destination.value, passengers: Number(passengers.value),
    earliestTime: new Date(Date.parse(service.zeroTime) + time.valueAsNumber).toISOString(),
  });

  await refresh();
  const timer = setInterval(() => signal.aborted ? clearInterval(timer) : refresh(), REFRESH_MS);
  return [
    h("p", { class: "kicker" }, "published service"), h("h1", {}, `${stops[0][1]} – ${stops.at(-1)[1]}`),
    h("p", { class: "lead" },
      `${count(trips.length, "planned trip")} and ${count(service.onDemand.vehicles, "spare vehicle")} on ${service.date}, in ${service.timeZone}. Apps book on it as `,
      h("code", {}, service.id), ". ", h("a", { href: `#/studies/${service.studyId}/${service.scenario}` }, "Its study")),
    h("section", {}, h("h2", {}, "Make a trial booking"), form("Book", book, h("div", { class: "fields" }, field("From", origin), field("To", destination),
      field("Earliest departure", time, `The pick-up is within ${Math.round(service.onDemand.maxWaitS / 60)} minutes of it.`),
      field("Passengers", passengers, "It takes real seats until it is cancelled."))), answer),
    h("section", {}, h("h2", {}, "Trips, runs and pick-ups"), diagram),
    h("section", {}, h("h2", {}, "Bookings"), list),
  ];
}
