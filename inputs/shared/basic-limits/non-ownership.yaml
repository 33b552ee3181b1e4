# The policy records behind the models are not published.
non_ownership:
  stated_model:
    employee_exponent: 0.69
    one_employee_factor: 1.87
    no_employee_factor: 4.04
    loss_cost_exponent: 0.39
    state_spread: 5.80
  model_test: >
    The models were fitted to the accident years 2012 to 2014, tested on 2015 and 2016, and then fitted again to all
    five. The test sorted the two years that were held out by their predicted loss per policy year, cut them into ten
    equal parts, and set the rebalanced prediction beside the actual losses in each. Its result was published only
    as a chart, and is not repeated here.
  example_employees: [0, 1, 2, 3, 4, 5, 10, 50, 100, 500, 1000]

  review:
    data: the non-ownership experience of all states
    evaluated: 2017-03-31
    assumed_effective_date: 2019-01-01
    credibility:
      year_weights: {otherwise: [30%, 25%, 20%, 15%, 10%]}
    coverages:
      liability:
        name: Non-ownership Liability
        line: Liability
        basis: incurred losses at the $100,000 limit with their allocated expense
        round: [developed-losses]
        losses:
          Bodily Injury: {expense: bodily-injury, development: bodily-injury, trend: bodily-injury}
          Property Damage: {expense: property-damage, development: property-damage, trend: property-damage}
        experience: |
          year_ending | aggregate_loss_cost | Bodily Injury | Property Damage | claims
          2012-12-31  |          40,075,132 |    45,854,511 |      15,572,022 |  6,092
          2013-12-31  |          40,559,893 |    46,692,601 |      15,347,718 |  6,003
          2014-12-31  |          41,120,603 |    45,074,613 |      18,929,596 |  6,816
          2015-12-31  |          42,293,302 |    32,308,374 |      14,885,703 |  5,316
          2016-12-31  |          42,734,785 |    25,268,516 |      13,472,207 |  4,730
    expenses: # thousands of dollars
      bodily-injury:
        title: Bodily Injury
        source: a special call to insurers
        selected_ratio: 8.5%
        reason: No reason for this selection was published.
        experience: |
          year |    losses |    alae |    ulae
          2011 | 3,382,082 | 290,174 | 368,213
          2012 | 4,091,432 | 463,736 | 392,749
          2013 | 4,241,671 | 481,558 | 440,405
          2014 | 4,816,654 | 518,587 | 473,498
          2015 | 5,408,567 | 611,974 | 481,607
      property-damage:
        title: Property Damage
        source: a special call to insurers
        selected_ratio: 11.0%
        experience: |
          year |    losses |   alae |    ulae
          2011 |   834,325 | 50,208 | 108,058
          2012 |   892,691 | 64,825 | 110,707
          2013 | 1,005,713 | 79,678 | 115,006
          2014 | 1,066,493 | 75,866 | 129,452
          2015 | 1,164,414 | 93,908 | 129,263
    trend:
      note: The multistate data leaves out Massachusetts.
      claim_costs:
        points: 12
        trends:
          Bodily Injury: {selected_frequency: 0.0%}
          Property Damage: {selected_frequency: 0.0%}
        multistate: |
          year_ending | Bodily Injury | Property Damage
          2014-03-31  |      20088.87 |         3676.14
          2014-06-30  |      20380.29 |         3712.11
          2014-09-30  |      20732.93 |         3752.08
          2014-12-31  |      20933.35 |         3799.50
          2015-03-31  |      21106.46 |         3860.83
          2015-06-30  |      21156.78 |         3905.50
          2015-09-30  |      21179.18 |         3962.46
          2015-12-31  |      21029.30 |         4020.15
          2016-03-31  |      21143.66 |         4106.33
          2016-06-30  |      21391.10 |         4177.05
          2016-09-30  |      21760.24 |         4205.66
          2016-12-31  |      22103.74 |         4250.83
    development:
      bodily-injury:
        title: Non-ownership Bodily Injury
        basis: &basis Multistate incurred losses and ALAE at the $100,000 limit
        note: &note The data leaves out Massachusetts.
        triangle: triangles/non-ownership-bodily-injury.csv
        method: &method {average: simple, latest: 5, drop_high_low: true, drop_from: 5, round: [ratios, averages]}
      property-damage:
        title: Non-ownership Property Damage
        basis: *basis
        note: *note
        triangle: triangles/non-ownership-property-damage.csv
        method: *method
