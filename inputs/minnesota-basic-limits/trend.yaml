review:
  trend:
    claim_costs:
      trends:
        Bodily Injury: {state_claims: 451}
        Property Damage: {state_claims: 2778}
      state: |
        year_ending | Bodily Injury | Property Damage
        2015-03-31  |      24277.36 |         3642.55
        2015-06-30  |      23344.66 |         3632.63
        2015-09-30  |      24042.65 |         3778.09
        2015-12-31  |      22987.62 |         3865.60
        2016-03-31  |      20556.71 |         3959.04
        2016-06-30  |      21624.07 |         4076.79
        2016-09-30  |      19986.84 |         4120.93
        2016-12-31  |      21399.47 |         4303.82
        2017-03-31  |      23017.20 |         4259.40
        2017-06-30  |      22995.30 |         4250.70
        2017-09-30  |      23821.95 |         4311.14
        2017-12-31  |      23181.06 |         4127.20

    indices:
      blends:
        trucks-pip:
          title: Trucks, Tractors and Trailers PIP
          weights: {care: 0.68, Income: 0.32}
          frequency_of: Bodily Injury
        private-passenger-pip:
          title: Private Passenger Types PIP
          weights: {care: 0.84, Income: 0.16}
          frequency_of: Bodily Injury
