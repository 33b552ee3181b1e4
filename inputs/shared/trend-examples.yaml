# The adjustments to physical damage trend data, and the figures on which the text works them.
review:
  trend:
    adjustments: [wind-left-out, glass-waivers, vehicle-age, type-of-loss]
    examples:
      damage: 1,500
      deductibles: [250, 500, 1000]
      loss: 500
      years: 5
      age_factor: 0.80
      inflation: 10%
      types_of_loss: |
        name  | first_claims | second_claims | severity
        Glass |           10 |            15 |       50
        Fire  |            3 |             5 |    1,000
