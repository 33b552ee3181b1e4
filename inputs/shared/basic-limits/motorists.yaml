motorists:
  line: Liability
  expense: bodily-injury
  method_changes:
    - >
      This is the first review to test both coverages on their own experience alone. The last one combined the state's
      UM experience with a model that tied UM to bodily injury liability. The UIM loss costs had until now come
      from a model of the vehicles on the road, their limits and the losses that they can cause.
  scope:
    - >
      For classes other than private passenger types, the experience is that of trucks and truck-tractors. The exhibits
      keep the usual name of that group, but have no trailers, to which the coverages do not always apply.
    - >
      The UIM experience has single limits and split bodily injury limits together. Its change is made only in the bodily
      injury loss costs, as property damage is a small part of the coverage where it is offered at all.

  classes:
    Other Than Private Passenger Types:
      class_group: Trucks, Tractors and Trailers
      uninsured:
        development:
          title: Trucks, Tractors and Trailers
          basis: Multistate incurred losses and ALAE at the 25/50 limit
          note: The data takes in the District of Columbia, and leaves out Massachusetts and Puerto Rico.
          triangle: triangles/trucks-uninsured.csv
          method: {average: simple, latest: 5, drop_high_low: true, round: [averages, products], compare_latest: [3, 5]}
      underinsured:
        development:
          title: Trucks, Tractors and Trailers
          basis: Multistate incurred losses and ALAE at total limits
          note: The multistate data takes in the District of Columbia, and leaves out Massachusetts.
          triangle: triangles/trucks-underinsured.csv
          method: {average: simple, latest: 5, drop_high_low: true}
    Private Passenger Types:
      class_group: Private Passenger Types
      uninsured:
        development:
          title: Private Passenger Types
          basis: Multistate incurred losses and ALAE at the 25/50 limit
          note: The data takes in the District of Columbia, and leaves out Massachusetts and Puerto Rico.
          triangle: triangles/private-passenger-uninsured.csv
          method: {average: simple, latest: 5, drop_high_low: true, round: [averages, products], compare_latest: [3, 5]}
      underinsured:
        development:
          title: Private Passenger Types
          basis: Multistate incurred losses and ALAE at total limits
          note: The multistate data takes in the District of Columbia, and leaves out Massachusetts.
          triangle: triangles/private-passenger-underinsured.csv
          method: {average: simple, latest: 5, drop_high_low: true}

  uninsured:
    evaluated: 2018-06-30
    selected_severity: 3.6%
    selected_frequency: 0.0%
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

  underinsured:
    evaluated: 2018-03-31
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
