asyncapi: 3.0.0
info:
  title: RailDrt events
  version: v1
  description: |
    Every message is a CloudEvent 1.0 in plain JSON. An event is sent at least once, and its copies have the same `id`.
    Fields may be added, so ignore those that you do not know.
defaultContentType: application/json

servers:
  broker:
    host: localhost:5672
    protocol: amqp

channels:
  studyEvents:
    address: raildrt.{thing}.{end}
    description: The address is the routing key. Bind a queue of your own to the exchange; a durable one keeps events while you are away.
    parameters:
      thing: {enum: [study, plan]}
      end: {enum: [completed, failed, cancelled]}
    bindings:
      amqp: {is: routingKey, exchange: {name: raildrt.events, type: topic, durable: true}}
    messages:
      studyEnded: {$ref: "#/components/messages/StudyEnded"}
      planEnded: {$ref: "#/components/messages/PlanEnded"}

  bookingRequests:
    address: raildrt.bookings.requests
    description: A durable queue. A message that is malformed goes to raildrt.bookings.requests_error, with the reason in its header MT-Fault-Message.
    bindings:
      amqp: {is: queue, queue: {name: raildrt.bookings.requests, durable: true, exclusive: false, autoDelete: false}}
    messages:
      requested: {$ref: "#/components/messages/BookingRequested"}
      cancelled: {$ref: "#/components/messages/BookingCancelled"}
  bookingAnswers:
    address: raildrt.booking.{answer}
    parameters:
      answer: {enum: [confirmed, rejected, rescheduled, cancelled]}
    bindings:
      amqp: {is: routingKey, exchange: {name: raildrt.events, type: topic, durable: true}}
    messages:
      answered: {$ref: "#/components/messages/BookingAnswered"}
  services:
    address: raildrt.service.published
    bindings:
      amqp: {is: routingKey, exchange: {name: raildrt.events, type: topic, durable: true}}
    messages:
      published: {$ref: "#/components/messages/ServicePublished"}
operations:
  takeBookings:
    action: receive
    channel: {$ref: "#/channels/bookingRequests"}
  answerBookings:
    action: send
    channel: {$ref: "#/channels/bookingAnswers"}
  announceService:
    action: send
    channel: {$ref: "#/channels/services"}
  announceEnd:
    action: send
    channel: {$ref: "#/channels/studyEvents"}

components:
  messages:
    StudyEnded:
      summary: Every scenario of a study has ended. It has failed if any scenario has.
      payload:
        allOf:
          - $ref: "#/components/schemas/CloudEvent"
          - properties:
              type: {enum: [raildrt.study.completed, raildrt.study.failed, raildrt.study.cancelled]}
              data:
                type: object
                required: [study]
                properties:
                  study: {$ref: "#/components/schemas/Study"}
    PlanEnded:
      summary: One scenario has ended. One that has no solution has completed.
      description: A timetable may yet be replaced by a better one from another scenario of its sweep, until the study has ended.
      payload:
        allOf:
          - $ref: "#/components/schemas/CloudEvent"
          - properties:
              type: {enum: [raildrt.plan.completed, raildrt.plan.failed, raildrt.plan.cancelled]}
              data:
                type: object
                required: [study, scenario]
                properties:
                  study: {$ref: "#/components/schemas/Study"}
                  scenario: {$ref: "#/components/schemas/Scenario"}

    BookingRequested:
      summary: Asks for a journey. Sending it again gives the same answer, and takes no second seat.
      payload:
        allOf:
          - $ref: "#/components/schemas/CloudEvent"
          - properties:
              type: {const: raildrt.booking.requested}
              data:
                type: object
                required: [serviceId, id, origin, destination, earliestTime, passengers]
                properties:
                  serviceId: {type: string}
                  id: {type: string, maxLength: 200, description: "The sender's own, unique in the service. Put nothing personal in it."}
                  origin: {type: string, description: The id of a stop.}
                  destination: {type: string}
                  earliestTime: {type: string, format: date-time}
                  passengers: {type: integer}
    BookingCancelled:
      summary: Withdraws a booking. It may come before the request.
      payload:
        allOf:
          - $ref: "#/components/schemas/CloudEvent"
          - properties:
              type: {const: raildrt.booking.cancelled}
              data: {type: object, required: [serviceId, id], properties: {serviceId: {type: string}, id: {type: string}}}
    BookingAnswered:
      summary: Where a booking stands. Its subject is the booking's id. Of several for one booking, the highest revision holds.
      payload:
        allOf:
          - $ref: "#/components/schemas/CloudEvent"
          - properties:
              type: {enum: [raildrt.booking.confirmed, raildrt.booking.rejected, raildrt.booking.rescheduled, raildrt.booking.cancelled]}
              data:
                type: object
                required: [serviceId, id, state, revision]
                properties:
                  serviceId: {type: string}
                  id: {type: string}
                  state: {enum: [BOOKING_STATE_CONFIRMED, BOOKING_STATE_REJECTED, BOOKING_STATE_CANCELLED]}
                  revision: {type: integer}
                  vehicle: {type: string}
                  pickupTime: {type: string, format: date-time}
                  dropoffTime: {type: string, format: date-time}
                  reason: {enum: ["", unknown_service, unknown_stop, same_stop, bad_party, in_the_past, outside_service_day, no_seat]}
                  message: {type: string, description: The reason in words.}
                  nearestTime: {type: string, format: date-time, description: An earliestTime that would work now.}
    ServicePublished:
      summary: A timetable is open for booking. Its subject is the service's id.
      payload:
        allOf:
          - $ref: "#/components/schemas/CloudEvent"
          - properties:
              type: {const: raildrt.service.published}
              data:
                type: object
                required: [id, date, timeZone, stops]
                properties:
                  id: {type: string}
                  date: {type: string, format: date}
                  timeZone: {type: string}
                  seats: {type: integer}
                  stops: {type: array, items: {type: object, properties: {id: {type: string}, name: {type: string}}}}
                  onDemand: {type: object, properties: {vehicles: {type: integer}, maxWaitS: {type: integer}}}
  schemas:
    CloudEvent:
      type: object
      required: [specversion, id, source, type, data]
      properties:
        specversion: {const: "1.0"}
        id: {type: string}
        source: {type: string}
        subject: {type: string, description: "The id of the study, the booking or the service."}
        time: {type: string, format: date-time}
        traceparent: {type: string, description: The W3C trace context.}
    Study:
      type: object
      required: [id, name, kind, state, scenarioCount]
      properties:
        id: {type: string}
        name: {type: string}
        kind: {enum: [capacity, timetable]}
        state: {enum: [STUDY_STATE_RUNNING, STUDY_STATE_COMPLETED, STUDY_STATE_FAILED, STUDY_STATE_CANCELLED]}
        requestId: {type: string, description: As it was submitted.}
        traceId: {type: string}
        scenarioCount: {type: integer}
    Scenario:
      type: object
      required: [index, name, result]
      properties:
        index: {type: integer, description: "The whole plan is at /v1/studies/{subject}/results/{index}."}
        name: {type: string}
        result:
          type: object
          required: [status]
          properties:
            status: {enum: [SOLVE_STATUS_OPTIMAL, SOLVE_STATUS_FEASIBLE, SOLVE_STATUS_INFEASIBLE, SOLVE_STATUS_CANCELLED, SOLVE_STATUS_FAILED]}
            objective: {type: number, description: "The cost an hour, or the timetable's objective."}
            lowerBound: {type: number}
            solveS: {type: number}
            problems: {type: array, items: {type: object, properties: {code: {type: string}, message: {type: string}, remedy: {type: string}}}}
