# A made-up plant with two casters. Put in your own figures; docs/model.md has every field.

# The plan starts here. --now replaces it.
now: DAY+0T06:00:00Z

plant:
  id: sample
  zone: UTC               # or a name such as Europe/Berlin. Times in the tables are on this clock
  dayStartsAt: "06:00"    # a date means the plant day that begins at this time
  horizonDays: 5
  heatTonnes: 150
  maxSegments: 2          # a sequence may change width or grade once

  casters:
    - {id: CC1, minutesPerHeat: 55, minWidthMm: 900, maxWidthMm: 1350}
    - {id: CC2, minutesPerHeat: 60, minWidthMm: 1100, maxWidthMm: 1650}

  # The heats of one sequence, and costs for each tonne, in any one currency:
  # a day early, a day late, cast with no order, and not made inside the horizon.
  grades:
    - {id: DC01, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40}
    - {id: S235, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40}
    - id: S355
      minHeats: 2
      maxHeats: 6
      earlyCost: 1.5
      lateCost: 12
      surplusCost: 30
      unmetCost: 60
      uses: {FeMn: 0.015}   # tonnes of a material in a tonne of steel

  # The stop between two sequences: base, and more for another grade or width.
  changeover:
    base: {minutes: 45, cost: 2500}
    grade: {minutes: 10, cost: 400}
    width: {minutes: 15, cost: 300}

  # All that follows may be left out.

  # Width changes while casting.
  widthChange: {cost: 200, maxStepMm: 150}

  # Grade changes while casting. The tonnes at the join are sold as another grade.
  mixes:
    - {from: S355, to: S235, tonnes: 30, becomes: S235, cost: 300}

  # What each downstream route takes in a day, and how far ahead of that it may be fed.
  groups:
    - {id: hot-strip, tonnesPerDay: 2500, toleranceTonnes: 1500}
    - {id: plate, tonnesPerDay: 900, toleranceTonnes: 900}

  # supplies.csv says when they come. For hot metal, which is lost overnight, add carriesOver: false.
  materials:
    - {id: FeMn}

  # The stations that make each heat. Without them, steel is always there. To try them, take the # off the lines below;
  # outages.csv may then name a station too.
  # meltShop:
  #   stations:
  #     - {id: BOF1, stage: converter}
  #     - {id: BOF2, stage: converter}
  #     - {id: LF1, stage: ladle-furnace}
  #     - {id: LF2, stage: ladle-furnace}
  #     - {id: RH1, stage: degasser}
  #   routes:               # a grade takes the first that matches
  #     - grades: [S355]
  #       steps: [{stage: converter, minutes: 41}, {stage: ladle-furnace, minutes: 33}, {stage: degasser, minutes: 36}]
  #     - steps: [{stage: converter, minutes: 41}, {stage: ladle-furnace, minutes: 33}]
  #   transferMinutes: 7    # to the next station, or to the caster
  #   maxWaitMinutes: 35    # the longest that a ladle may stand after a transfer
  #   waitCost: 3           # for each minute of that
