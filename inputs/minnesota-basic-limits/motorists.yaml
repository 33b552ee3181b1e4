motorists:
  rule: {number: 97, title: Uninsured Motorists Insurance}

  classes:
    Other Than Private Passenger Types:
      uninsured:
        experience: |
          year_ending | aggregate_loss_cost |  losses | claims
          2014-03-31  |             121,562 |  96,008 |      4
          2015-03-31  |             121,357 | 107,365 |      4
          2016-03-31  |             121,081 |  49,483 |      1
          2017-03-31  |             124,710 |  98,424 |      3
          2018-03-31  |             124,876 | 174,058 |      8
      underinsured:
        experience: |
          year_ending | aggregate_loss_cost |    losses | claims
          2013-12-31  |             999,152 | 1,712,346 |      6
          2014-12-31  |             994,084 |   616,326 |      9
          2015-12-31  |             997,923 |    36,584 |      2
          2016-12-31  |           1,023,217 |   101,620 |      4
          2017-12-31  |           1,038,220 |     2,500 |      1
        development:
          state:
            triangle: triangles/trucks-underinsured-state.csv
            constants: [{age: 15, k: 20000000}, {age: 27, k: 20000000}]
            volume: latest
    Private Passenger Types:
      uninsured:
        experience: |
          year_ending | aggregate_loss_cost | losses | claims
          2014-03-31  |              82,316 | 14,094 |      1
          2015-03-31  |              78,128 | 49,838 |      2
          2016-03-31  |              76,199 |    298 |      1
          2017-03-31  |              76,311 | 65,366 |      4
          2018-03-31  |              74,295 | 49,574 |      3
      underinsured:
        experience: |
          year_ending | aggregate_loss_cost |    losses | claims
          2013-12-31  |             449,624 |   104,758 |      3
          2014-12-31  |             447,362 |   928,697 |      6
          2015-12-31  |             449,762 |   720,269 |      4
          2016-12-31  |             452,049 | 1,178,238 |      3
          2017-12-31  |             435,084 |    30,000 |      1
        development:
          state:
            triangle: triangles/private-passenger-underinsured-state.csv
            constants: [{age: 15, k: 20000000}, {age: 27, k: 20000000}]
            volume: latest

  uninsured:
    limit: the state's minimum split limit of 25/50
    cap: 25%
    reason: The cap keeps the loss costs stable.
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
    limit: total limits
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
