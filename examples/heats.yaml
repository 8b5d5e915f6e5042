# A made-up heat problem: two converters, two ladle furnaces, one degasser and two casters.
#   ./tundish heats examples/heats.yaml --out answer.json --report answer.html
transferMinutes: 8
maxWaitMinutes: 25
setupMinutes: 60
costs: {wait: 2, early: 0.5, late: 3}
sequences:
  - id: deep-drawing
    heats:
      - {id: D1, dueMinute: 190, steps: [{BOF1: 38, BOF2: 41}, {RH: 32}, {CC1: 46, CC2: 50}]}
      - {id: D2, dueMinute: 235, steps: [{BOF1: 38, BOF2: 41}, {RH: 32}, {CC1: 46, CC2: 50}]}
      - {id: D3, dueMinute: 280, steps: [{BOF1: 38, BOF2: 41}, {RH: 32}, {CC1: 43, CC2: 47}]}
  - id: structural
    heats:
      - {id: S1, dueMinute: 150, steps: [{BOF1: 36, BOF2: 39}, {LF1: 28, LF2: 30}, {CC1: 40, CC2: 42}]}
      - {id: S2, dueMinute: 190, steps: [{BOF1: 36, BOF2: 39}, {LF1: 28, LF2: 30}, {CC1: 40, CC2: 42}]}
      - {id: S3, dueMinute: 230, steps: [{BOF1: 36, BOF2: 39}, {LF1: 28, LF2: 30}, {CC1: 40, CC2: 42}]}
      - {id: S4, steps: [{BOF1: 36, BOF2: 39}, {LF1: 28, LF2: 30}, {CC1: 40, CC2: 42}]}
  - id: pipe
    heats:
      - {id: P1, dueMinute: 380, steps: [{BOF1: 42, BOF2: 44}, {LF1: 35, LF2: 35}, {RH: 36}, {CC2: 52}]}
      - {id: P2, dueMinute: 430, steps: [{BOF1: 42, BOF2: 44}, {LF1: 35, LF2: 35}, {RH: 36}, {CC2: 52}]}
