asyncapi: 3.0.0
info:
  title: Tundish
  version: 0.1.0
  description: >-
    Facts come in, and schedules, stations' programmes and allocations go out. Addresses are shown with the default prefix, `tundish.`.
    Input topics must not be compacted. Read the output with `isolation.level=read_committed`, and keep the highest
    `planVersion` for each key.
  license:
    name: Apache-2.0
defaultContentType: application/json
servers:
  local:
    host: 127.0.0.1:9092
    protocol: kafka
    description: The broker that `tundish serve` starts when none is configured.

channels:
  plant:
    address: tundish.plant
    description: "The plant: its grades, casters, changeovers and calendar."
    messages:
      plant:
        $ref: '#/components/messages/plant'
      structured:
        $ref: '#/components/messages/structured'
  orders:
    address: tundish.orders
    description: "Orders, and their deletions."
    messages:
      orders:
        $ref: '#/components/messages/orders'
      structured:
        $ref: '#/components/messages/structured'
  casterAvailability:
    address: tundish.caster-availability
    description: "Outages and caster states."
    messages:
      casterAvailability:
        $ref: '#/components/messages/casterAvailability'
      structured:
        $ref: '#/components/messages/structured'
  materialSupply:
    address: tundish.material-supply
    description: "Supplies, counts of slab stock and counts of a material."
    messages:
      materialSupply:
        $ref: '#/components/messages/materialSupply'
      structured:
        $ref: '#/components/messages/structured'
  production:
    address: tundish.production
    description: "Pins and reports of sequences, and reports of heats' steps."
    messages:
      production:
        $ref: '#/components/messages/production'
      structured:
        $ref: '#/components/messages/structured'
  schedule:
    address: tundish.schedule
    description: Compacted. Each caster's whole schedule; a tombstone when the caster is gone.
    messages:
      schedule:
        $ref: '#/components/messages/schedule'
  stations:
    address: tundish.stations
    description: Compacted. The programme of each station of a melt shop; a tombstone when the station is gone.
    messages:
      stations:
        $ref: '#/components/messages/stations'
  allocations:
    address: tundish.allocations
    description: Compacted. Each order's allocations; a tombstone when the order is gone.
    messages:
      allocations:
        $ref: '#/components/messages/allocations'
  plans:
    address: tundish.plans
    description: One summary for each plan version, last in its transaction.
    messages:
      plans:
        $ref: '#/components/messages/plans'
  rejected:
    address: tundish.rejected
    description: Input records that were refused, with their origin and the reason.
    messages:
      rejected:
        $ref: '#/components/messages/rejected'

operations:
  receivePlant:
    action: receive
    channel:
      $ref: '#/channels/plant'
  receiveOrders:
    action: receive
    channel:
      $ref: '#/channels/orders'
  receiveCasterAvailability:
    action: receive
    channel:
      $ref: '#/channels/casterAvailability'
  receiveMaterialSupply:
    action: receive
    channel:
      $ref: '#/channels/materialSupply'
  receiveProduction:
    action: receive
    channel:
      $ref: '#/channels/production'
  sendSchedule:
    action: send
    channel:
      $ref: '#/channels/schedule'
  sendStations:
    action: send
    channel:
      $ref: '#/channels/stations'
  sendAllocations:
    action: send
    channel:
      $ref: '#/channels/allocations'
  sendPlans:
    action: send
    channel:
      $ref: '#/channels/plans'
  sendRejected:
    action: send
    channel:
      $ref: '#/channels/rejected'

components:
  messages:
    plant:
      summary: Bare JSON, or a CloudEvent in binary mode.
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/plant.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT
      examples:
        - payload: {"id": "works", "horizonDays": 3, "heatTonnes": 100, "grades": [{"id": "DC01", "minHeats": 2, "maxHeats": 6, "earlyCost": 1, "lateCost": 8}], "casters": [{"id": "CC1", "minutesPerHeat": 50}]}
        - payload: {"id": "works", "horizonDays": 3, "heatTonnes": 100, "widthRange": {"widerMm": 50, "costPerMm": 0.02}, "grades": [{"id": "DC01", "minHeats": 2, "maxHeats": 6, "earlyCost": 1, "lateCost": 8}, {"id": "DC03", "minHeats": 2, "maxHeats": 6, "earlyCost": 1, "lateCost": 9, "serves": [{"grade": "DC01", "cost": 12}]}], "casters": [{"id": "CC1", "minutesPerHeat": 50, "thicknessMm": 220}]}
    orders:
      summary: Bare JSON, or a CloudEvent in binary mode.
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/orders.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT
      examples:
        - payload: {"id": "4711-10", "grade": "DC01", "widthMm": 1250, "tonnes": 360, "due": "2026-03-03", "version": 1}
        - payload: {"id": "4712-10", "grade": "DC01", "widthMm": 1248, "minWidthMm": 1230, "maxWidthMm": 1280, "slabThicknessMm": 220, "exactGrade": true, "tonnes": 55, "due": "2026-03-04"}
        - payload: {"bookAsOf": "2026-03-02T23:30:00Z", "count": 1412}
    casterAvailability:
      summary: Bare JSON, or a CloudEvent in binary mode.
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/caster-availability.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT
      examples:
        - payload: {"id": "mould-change", "caster": "CC1", "from": "2026-03-02T12:00:00Z", "to": "2026-03-02T16:00:00Z"}
        - payload: {"id": "wide-mould-away", "caster": "CC1", "minWidthMm": 1500, "from": "2026-03-02T12:00:00Z"}
    materialSupply:
      summary: Bare JSON, or a CloudEvent in binary mode.
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/material-supply.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT
      examples:
        - payload: {"grade": "DC01", "widthMm": 1250, "tonnes": 40}
        - payload: {"grade": "DC03", "widthMm": 1250, "thicknessMm": 220, "tonnes": 75}
    production:
      summary: Bare JSON, or a CloudEvent in binary mode.
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/production.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT
      examples:
        - payload: {"id": "S1-1", "status": "pinned", "planVersion": 1}
        - payload: {"id": "S1-1", "heat": 2, "station": "LF1", "status": "started", "start": "2026-03-02T06:10:00Z"}
    structured:
      summary: The topic's payload as the data of a CloudEvent in structured mode.
      contentType: application/cloudevents+json
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/cloud-event.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT
    schedule:
      summary: A CloudEvent in binary mode.
      headers:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/outgoing-headers.schema.json
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/schedule.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT/CASTER
    stations:
      summary: A CloudEvent in binary mode.
      headers:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/outgoing-headers.schema.json
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/stations.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT/STATION
    allocations:
      summary: A CloudEvent in binary mode.
      headers:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/outgoing-headers.schema.json
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/allocations.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT/ORDER
    plans:
      summary: A CloudEvent in binary mode.
      headers:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/outgoing-headers.schema.json
      payload:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/plans.schema.json
      bindings:
        kafka:
          key:
            type: string
            description: PLANT
    rejected:
      summary: The original key, value and headers.
      contentType: application/octet-stream
      headers:
        schemaFormat: application/schema+json;version=draft-2020-12
        schema:
          $ref: events/rejected-headers.schema.json
