# A made-up plant with two casters, and a generated order book. Put in your own figures; docs/model.md has every field.

# The plan starts here. --now replaces it.
now: DAY+0T06:00:00Z

plant:
  id: sample
  zone: UTC               # or a name such as Europe/Berlin. Times in the tables are on this clock
  dayStartsAt: "06:00"    # a date means the plant day that begins at this time
  horizonDays: 7
  heatTonnes: 150
  maxSegments: 4          # a sequence may change width or grade three times

  # An order that states a slab thickness gets steel only from a caster, or from stock, of that thickness.
  casters:
    - id: CC1
      minutesPerHeat: 55
      minWidthMm: 900
      maxWidthMm: 1550
      thicknessMm: 220
      rates:              # the first that matches replaces minutesPerHeat: by grade, one width or a band
        - {maxWidthMm: 1049, minutesPerHeat: 62}
    - {id: CC2, minutesPerHeat: 58, minWidthMm: 1100, maxWidthMm: 1850, thicknessMm: 250}

  # The mill rolls a slab down, so an order takes slabs up to 60 mm wider than its width, and Tundish chooses the
  # widths to cast. Each millimetre costs this much for a tonne. An order's own least and greatest width come first.
  # Without a range, an order takes only its exact width, and most odd widths stay unplanned.
  widthRange: {narrowerMm: 0, widerMm: 60, costPerMm: 0.05}

  # If the moulds allow only some widths, list them:
  # castWidthsMm: [950, 1000, 1050, 1100, 1150, 1200, 1250, 1300, 1350, 1400, 1450, 1500, 1550, 1600, 1700, 1800]

  # The heats of one sequence, and costs for each tonne, in any one currency:
  # a day early, a day late, cast with no order, and not made inside the horizon.
  # A grade may fill the orders of those that it serves, at a cost for each tonne, unless an order wants its exact grade.
  grades:
    - {id: DC01, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40}
    - {id: DC03, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40,
       serves: [{grade: DC01, cost: 4}]}
    - {id: DC04, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40,
       serves: [{grade: DC01, cost: 9}, {grade: DC03, cost: 5}]}
    - {id: S235JR, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40}
    - {id: S235J0, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40,
       serves: [{grade: S235JR, cost: 3}]}
    - {id: S235J2, minHeats: 3, maxHeats: 8, earlyCost: 1, lateCost: 8, surplusCost: 20, unmetCost: 40,
       serves: [{grade: S235JR, cost: 7}, {grade: S235J0, cost: 4}]}
    - id: S355JR
      minHeats: 2
      maxHeats: 6
      earlyCost: 1.5
      lateCost: 12
      surplusCost: 30
      unmetCost: 60
      uses: {FeMn: 0.015}   # tonnes of a material in a tonne of steel
    - {id: S355J0, minHeats: 2, maxHeats: 6, earlyCost: 1.5, lateCost: 12, surplusCost: 30, unmetCost: 60,
       uses: {FeMn: 0.015}, serves: [{grade: S355JR, cost: 4}]}
    - {id: S355J2, minHeats: 2, maxHeats: 6, earlyCost: 1.5, lateCost: 12, surplusCost: 30, unmetCost: 60,
       uses: {FeMn: 0.015}, serves: [{grade: S355JR, cost: 8}, {grade: S355J0, cost: 4}]}

  # The stop between two sequences: base, and more for another grade or width.
  changeover:
    base: {minutes: 45, cost: 2500}
    grade: {minutes: 10, cost: 400}
    width: {minutes: 15, cost: 300}
    widthJump: {overMm: 350, minutes: 35, cost: 900}    # in place of width, for a large step

  # All that follows may be left out.

  # Width changes while casting.
  widthChange: {cost: 200, maxStepMm: 150}

  # Grade changes while casting. The tonnes at the join are sold as another grade.
  mixes:
    - {from: DC03, to: DC01, tonnes: 25, becomes: DC01, cost: 250}
    - {from: DC04, to: DC01, tonnes: 25, becomes: DC01, cost: 250}
    - {from: DC04, to: DC03, tonnes: 25, becomes: DC03, cost: 250}
    - {from: S235J0, to: S235JR, tonnes: 25, becomes: S235JR, cost: 250}
    - {from: S235J2, to: S235JR, tonnes: 25, becomes: S235JR, cost: 250}
    - {from: S355J0, to: S355JR, tonnes: 25, becomes: S355JR, cost: 250}
    - {from: S355J2, to: S355JR, tonnes: 25, becomes: S355JR, cost: 250}
    - {from: S355JR, to: S235JR, tonnes: 30, becomes: S235JR, cost: 300}

  # What each downstream route takes in a day, and how far ahead of that it may be fed.
  groups:
    - {id: hot-strip, tonnesPerDay: 3200, toleranceTonnes: 2500}
    - {id: cold-mill, tonnesPerDay: 2000, toleranceTonnes: 1500}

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
  #     - grades: [DC04]
  #       steps: [{stage: converter, minutes: 41}, {stage: ladle-furnace, minutes: 33}, {stage: degasser, minutes: 36}]
  #     - steps: [{stage: converter, minutes: 41}, {stage: ladle-furnace, minutes: 33}]
  #   transferMinutes: 7    # to the next station, or to the caster
  #   maxWaitMinutes: 35    # the longest that a ladle may stand after a transfer
  #   waitCost: 3           # for each minute of that
