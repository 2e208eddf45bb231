// What the example clients share: REST calls, and a queue of events.
import { EventEmitter, on } from "node:events";
import amqp from "amqplib";

const { RAILDRT_URL = "http://localhost:8080", RAILDRT_API_KEY, RAILDRT_RABBITMQ = "amqp://localhost" } = process.env;

/** Calls the front door. A body makes it a POST. */
export async function call(path, body) {
  const isFile = body instanceof Uint8Array;
  const response = await fetch(new URL(path, RAILDRT_URL), {
    method: body ? "POST" : "GET",
    headers: {
      "content-type": isFile ? "application/octet-stream" : "application/json",
      ...(RAILDRT_API_KEY && { authorization: `Bearer ${RAILDRT_API_KEY}` }),
    },
    body: isFile ? body : JSON.stringify(body),
  });
  if (!response.ok) throw new Error((await response.json()).message);
  return response;
}

/** Collects the events whose type matches a pattern, from now on. */
export async function listen(pattern) {
  const connection = await amqp.connect(RAILDRT_RABBITMQ);
  const channel = await connection.createConfirmChannel();
  await channel.assertExchange("raildrt.events", "topic", { durable: true });
  const { queue } = await channel.assertQueue("", { exclusive: true });
  await channel.bindQueue(queue, "raildrt.events", pattern);
  const arrivals = new EventEmitter();
  const heard = on(arrivals, "message");
  await channel.consume(queue, (message) => arrivals.emit("message", message), { noAck: true });

  /** The next event that passes a test. */
  async function next(isWanted) {
    for (;;) {
      const event = JSON.parse((await heard.next()).value[0].content);
      if (isWanted(event)) return event;
    }
  }
  return { channel, next, close: () => connection.close() };
}
