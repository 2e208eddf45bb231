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

operations:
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

  schemas:
    CloudEvent:
      type: object
      required: [specversion, id, source, type, data]
      properties:
        specversion: {const: "1.0"}
        id: {type: string}
        source: {type: string}
        subject: {type: string, description: The id of the study.}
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
