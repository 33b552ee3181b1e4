review:
  territory_wind_cap: {times_median: 10, least_median: 0.05}
  wind_example:
    statewide_provision: 100,000
    territories: |
      territory | capped_ratio | five_year_other_losses | other_losses | other_claims | wind_claim_cost
      A         |        0.250 |                500,000 |      150,000 |          200 |             500
      B         |        0.750 |                100,000 |       50,000 |          100 |             400
      C         |        0.200 |                250,000 |       80,000 |          150 |             400
