motorists:
  rule: {number: 97, title: Uninsured Motorists Insurance}
  line: Liability
  expense: bodily-injury

  classes:
    Other Than Private Passenger Types:
      class_group: Trucks, Tractors and Trailers
      uninsured:
        experience: |
          year_ending | aggregate_loss_cost |  losses | claims
          2014-03-31  |             121,562 |  96,008 |      4
          2015-03-31  |             121,357 | 107,365 |      4
          2016-03-31  |             121,081 |  49,483 |      1
          2017-03-31  |             124,710 |  98,424 |      3
          2018-03-31  |             124,876 | 174,058 |      8
        development:
          title: Trucks, Tractors and Trailers
          basis: Multistate incurred losses and ALAE at the 25/50 limit
          triangle: triangles/trucks-uninsured.csv
          method: {average: simple, latest: 5, drop_high_low: true, round: [averages, products], compare_latest: [3, 5]}
      underinsured:
        experience: |
          year_ending | aggregate_loss_cost |    losses | claims
          2013-12-31  |             999,152 | 1,712,346 |      6
          2014-12-31  |             994,084 |   616,326 |      9
          2015-12-31  |             997,923 |    36,584 |      2
          2016-12-31  |           1,023,217 |   101,620 |      4
          2017-12-31  |           1,038,220 |     2,500 |      1
        development:
          title: Trucks, Tractors and Trailers
          basis: Multistate incurred losses and ALAE at total limits
          triangle: triangles/trucks-underinsured.csv
          method: {average: simple, latest: 5, drop_high_low: true}
          state:
            triangle: triangles/trucks-underinsured-state.csv
            constants: [{age: 15, k: 20000000}, {age: 27, k: 20000000}]
            volume: latest
    Private Passenger Types:
      class_group: Private Passenger Types
      uninsured:
        experience: |
          year_ending | aggregate_loss_cost | losses | claims
          2014-03-31  |              82,316 | 14,094 |      1
          2015-03-31  |              78,128 | 49,838 |      2
          2016-03-31  |              76,199 |    298 |      1
          2017-03-31  |              76,311 | 65,366 |      4
          2018-03-31  |              74,295 | 49,574 |      3
        development:
          title: Private Passenger Types
          basis: Multistate incurred losses and ALAE at the 25/50 limit
          triangle: triangles/private-passenger-uninsured.csv
          method: {average: simple, latest: 5, drop_high_low: true, round: [averages, products], compare_latest: [3, 5]}
      underinsured:
        experience: |
          year_ending | aggregate_loss_cost |    losses | claims
          2013-12-31  |             449,624 |   104,758 |      3
          2014-12-31  |             447,362 |   928,697 |      6
          2015-12-31  |             449,762 |   720,269 |      4
          2016-12-31  |             452,049 | 1,178,238 |      3
          2017-12-31  |             435,084 |    30,000 |      1
        development:
          title: Private Passenger Types
          basis: Multistate incurred losses and ALAE at total limits
          triangle: triangles/private-passenger-underinsured.csv
          method: {average: simple, latest: 5, drop_high_low: true}
          state:
            triangle: triangles/private-passenger-underinsured-state.csv
            constants: [{age: 15, k: 20000000}, {age: 27, k: 20000000}]
            volume: latest

  uninsured:
    evaluated: 2018-06-30
    limit: the state's minimum split limit of 25/50
    selected_severity: 3.6%
    selected_frequency: 0.0%
    cap: 25%
    reason: The cap keeps the loss costs stable.
    claim_costs:
      title: Multistate Paid Claim Costs
      note: The data is standard bodily injury coverage, and leaves out Massachusetts.
      points: [24, 12]
      data: |
        year_ending | $50,000 Bodily Injury
        2012-03-31  |              14266.49
        2012-06-30  |              14379.37
        2012-09-30  |              14329.95
        2012-12-31  |              14367.18
        2013-03-31  |              14480.14
        2013-06-30  |              14539.23
        2013-09-30  |              14607.25
        2013-12-31  |              14914.28
        2014-03-31  |              15087.30
        2014-06-30  |              15206.72
        2014-09-30  |              15401.84
        2014-12-31  |              15365.95
        2015-03-31  |              15426.99
        2015-06-30  |              15454.26
        2015-09-30  |              15526.28
        2015-12-31  |              15590.49
        2016-03-31  |              15630.14
        2016-06-30  |              15881.85
        2016-09-30  |              16108.47
        2016-12-31  |              16331.73
        2017-03-31  |              16496.08
        2017-06-30  |              16563.59
        2017-09-30  |              16580.02
        2017-12-31  |              16891.81
    tables:
      single-limits:
        number: 97.B.1.a.(LC)
        title: Single Limits Uninsured Motorists, per Exposure
        values: |
          Bodily Injury Limits | Private Passenger Types | Other Than Private Passenger Types
          $50,000              |                    6.49 |                               2.99
          $60,000              |                    7.01 |                               3.23
          $70,000              |                    7.37 |                               3.40
          $100,000             |                    8.47 |                               3.90
          $125,000             |                    9.10 |                               4.19
          $150,000             |                    9.68 |                               4.46
          $200,000             |                   10.46 |                               4.82
          $250,000             |                   11.09 |                               5.11
          $300,000             |                   11.56 |                               5.33
          $350,000             |                   11.92 |                               5.49
          $400,000             |                   12.24 |                               5.64
          $500,000             |                   12.71 |                               5.86
          $600,000             |                   13.08 |                               6.02
          $750,000             |                   13.49 |                               6.22
          $1,000,000           |                   13.96 |                               6.43
          $1,500,000           |                   14.59 |                               6.72
          $2,000,000           |                   14.96 |                               6.89
      split-limits:
        number: 97.B.1.c.(LC)
        title: Split Limits Uninsured Motorists, per Exposure
        values: |
          Bodily Injury Limits | Private Passenger Types | Other Than Private Passenger Types
          $25,000/$50,000      |                    5.23 |                               2.41
          $50,000/$100,000     |                    7.01 |                               3.23
          $100,000/$300,000    |                    9.00 |                               4.15
          $250,000/$500,000    |                   11.35 |                               5.23
          $500,000/$1,000,000  |                   12.81 |                               5.90

  underinsured:
    evaluated: 2018-03-31
    limit: total limits
    selected_severity: 4.0%
    claim_costs:
      title: Multistate Paid Claim Costs
      note: The data is standard bodily injury coverage, and leaves out Massachusetts.
      points: [24, 12]
      data: |
        year_ending | $1,000,000 Bodily Injury | Total Limits Bodily Injury
        2012-03-31  |                 35403.51 |                   35519.54
        2012-06-30  |                 36259.99 |                   36355.94
        2012-09-30  |                 36209.01 |                   36322.54
        2012-12-31  |                 36315.43 |                   36352.31
        2013-03-31  |                 36575.76 |                   36635.95
        2013-06-30  |                 36080.17 |                   36181.88
        2013-09-30  |                 36622.76 |                   36707.62
        2013-12-31  |                 37771.04 |                   37887.46
        2014-03-31  |                 38701.25 |                   38793.45
        2014-06-30  |                 40037.28 |                   40217.06
        2014-09-30  |                 40628.65 |                   40800.80
        2014-12-31  |                 41116.94 |                   41274.51
        2015-03-31  |                 41688.10 |                   41862.16
        2015-06-30  |                 41862.26 |                   42035.65
        2015-09-30  |                 41992.90 |                   42233.00
        2015-12-31  |                 42006.96 |                   42287.48
        2016-03-31  |                 42067.14 |                   42337.78
        2016-06-30  |                 42904.13 |                   43080.62
        2016-09-30  |                 44040.49 |                   44169.77
        2016-12-31  |                 44463.57 |                   44536.68
        2017-03-31  |                 44820.41 |                   44925.63
        2017-06-30  |                 44615.83 |                   44699.92
        2017-09-30  |                 44801.04 |                   44952.67
        2017-12-31  |                 45674.80 |                   45874.49
    tables:
      single-limits:
        number: 97.B.1.b.(LC)
        title: Single Limits Underinsured Motorists, per Exposure
        values: |
          Bodily Injury Limits | Private Passenger Types | Other Than Private Passenger Types
          $50,000              |                    5.09 |                               3.31
          $60,000              |                    6.00 |                               3.90
          $70,000              |                    6.76 |                               4.39
          $100,000             |                    8.75 |                               5.69
          $125,000             |                   10.08 |                               6.55
          $150,000             |                   11.24 |                               7.31
          $200,000             |                   13.39 |                               8.70
          $250,000             |                   15.15 |                               9.85
          $300,000             |                   16.54 |                              10.75
          $350,000             |                   17.76 |                              11.54
          $400,000             |                   18.68 |                              12.14
          $500,000             |                   20.65 |                              13.42
          $600,000             |                   21.91 |                              14.24
          $750,000             |                   23.82 |                              15.48
          $1,000,000           |                   26.16 |                              17.00
          $1,500,000           |                   29.16 |                              18.95
          $2,000,000           |                   31.29 |                              20.34
      split-limits:
        number: 97.B.1.d.(LC)
        title: Split Limits Underinsured Motorists, per Exposure
        values: |
          Bodily Injury Limits | Private Passenger Types | Other Than Private Passenger Types
          $25,000/$50,000      |                    3.44 |                               2.24
          $50,000/$100,000     |                    6.00 |                               3.90
          $100,000/$300,000    |                    9.81 |                               6.38
          $250,000/$500,000    |                   15.95 |                              10.37
          $500,000/$1,000,000  |                   20.92 |                              13.60

  unchanged_tables:
    named-insured:
      number: 97.B.2.a.(4)(LC)
      title: Individual Named Insured
      values: |
        Insured                  | Loss Cost
        Individual named insured |      1.25
