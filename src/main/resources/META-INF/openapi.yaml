# What the routes' Java types cannot say. Quarkus merges this into the document that it makes from them.
openapi: 3.1.0
components:
  schemas:
    Bar:
      properties:
        state: { enum: [running, frozen, pinned, planned] }
    OrderRow:
      properties:
        status: { enum: [on-time, late, unmet, later] }
    SequenceChange:
      properties:
        kind: { enum: [added, changed, dropped, ended] }

    WaitingList:
      type: array
      items: { $ref: "#/components/schemas/Waiting" }
    Waiting:
      description: A fact that is stored but in no plan yet
      type: object
      required: [kind, id, reason]
      properties:
        kind: { type: string }
        id: { type: string }
        reason: { type: string }

    VersionList:
      type: array
      items: { $ref: "#/components/schemas/VersionEntry" }
    VersionEntry:
      description: A plan version. schemas/events/plans.schema.json has its other fields
      type: object
      required: [plant, planVersion, createdAt, cause]
      properties:
        plant: { type: string }
        planVersion: { type: integer }
        createdAt: { $ref: "#/components/schemas/Instant" }
        cause: { type: string }
        cost:
          type: object
          required: [total]
          properties:
            total: { type: number }
        changedFacts: { type: integer }
        facts:
          type: array
          items:
            type: object
            required: [kind, id]
            properties:
              kind: { type: string }
              id: { type: string }
        forced:
          type: array
          items: { $ref: "#/components/schemas/SequenceRemark" }
        difference:
          description: The ids of the sequences that were added, changed, dropped or ended
          type: object
          additionalProperties:
            type: array
            items: { type: string }

    OutageAsked:
      description: An outage as its event states it, but with no id
      type: object
      required: [from]
      properties:
        caster: { type: string }
        station: { type: string, description: "Of the melt shop, in place of a caster" }
        from: { $ref: "#/components/schemas/Instant" }
        to: { $ref: "#/components/schemas/Instant" }
        minWidthMm: { type: [integer, "null"] }
        maxWidthMm: { type: [integer, "null"] }

    OverrideFact:
      description: The payload of a pin, an outage, an order, a supply or a priority
      type: object
      properties:
        status: { type: string }
        station: { type: string }
        caster: { type: string }
        start: { $ref: "#/components/schemas/Instant" }
        from: { $ref: "#/components/schemas/Instant" }
        to: { $ref: "#/components/schemas/Instant" }
        minWidthMm: { type: integer }
        maxWidthMm: { type: integer }
        priority: { type: number }
        grade: { type: string }
        widthMm: { type: integer }
        tonnes: { type: number }
        due: { type: string }
        date: { type: string }

    EditRequest:
      description: An edit, and the plan version on which it was made
      allOf:
        - type: object
          required: [planVersion]
          properties:
            planVersion: { type: integer }
        - $ref: "#/components/schemas/Edit"

    Edit:
      oneOf:
        - $ref: "#/components/schemas/SingleEdit"
        - type: object
          required: [action, edits]
          properties:
            action: { const: several }
            title: { type: string }
            edits: { type: array, items: { $ref: "#/components/schemas/SingleEdit" } }

    Suppositions:
      description: The facts of a scenario
      type: array
      items:
        type: object
        required: [list, text, fact]
        properties:
          list: { type: string, description: The list of a what-if that it goes in }
          text: { type: string }
          fact: { type: object, additionalProperties: true }

    SingleEdit:
      oneOf:
        - type: object
          required: [action, order]
          properties:
            action: { const: order }
            order: { type: object, additionalProperties: true }
        - type: object
          required: [action, supply, date]
          properties:
            action: { const: supply }
            supply: { type: string }
            date: { type: string }
        - type: object
          required: [action]
          properties:
            action: { const: pin }
            sequence: { type: string }
            caster: { type: string }
            start: { $ref: "#/components/schemas/Instant" }
            segments:
              type: array
              items:
                type: object
                required: [grade, widthMm, heats]
                properties:
                  grade: { type: string }
                  widthMm: { type: integer }
                  heats: { type: integer }
        - type: object
          required: [action, sequence]
          properties:
            action: { const: unpin }
            sequence: { type: string }
        - type: object
          required: [action, outage]
          properties:
            action: { const: outage }
            outage: { $ref: "#/components/schemas/OutageAsked" }
        - type: object
          required: [action, order, priority]
          properties:
            action: { const: priority }
            order: { type: string }
            priority: { type: number }
        - type: object
          required: [action, kind, id]
          properties:
            action: { const: lift }
            kind: { enum: [pin, plannerOutage, plannerOrder, plannerSupply, priority] }
            id: { type: string }
