review:
  data: the voluntary market experience that insurers report under the commercial automobile statistical plans
  evaluated: 2020-03-31
  assumed_effective_date: 2022-04-01
  method_changes:
    - >
      This review follows the one for trucks, tractors and trailers in its standards and in its rule for choosing the
      years of experience and their weights. Both have been revised there since zone-rated risks were last reviewed.
      The former rule for the years was not published with this filing.

  credibility:
    year_weights:
      full: [70%, 30%]
      intermediate: [50%, 30%, 20%]
      otherwise: [30%, 25%, 20%, 15%, 10%]
    threshold: at-least
    minimum: 5%
    standards:
      liability: {title: Liability, full: 11500, intermediate: 1380, prior: 10000}
      other-than-collision: {title: Other Than Collision, full: 11000, intermediate: 1350, prior: 13000}
      collision: {title: Collision, full: 4500, intermediate: 550, prior: 4000}

  coverages:
    liability:
      name: Liability
      line: Liability
      basis: incurred losses at the $100,000 limit with their allocated expense
      standard: liability
      round: &rounding [developed-losses, trended-losses, net-trend]
      losses:
        Bodily Injury: {expense: bodily-injury, development: bodily-injury, trend: bodily-injury}
        Property Damage: {expense: property-damage, development: property-damage, trend: property-damage}
      experience: |
        year_ending | aggregate_loss_cost | Bodily Injury | Property Damage | claims
        2015-12-31  |          22,243,470 |    11,935,708 |       6,612,754 |  1,370
        2016-12-31  |          22,802,690 |    15,081,318 |       9,722,931 |  1,798
        2017-12-31  |          22,952,001 |    15,776,987 |       8,914,468 |  1,671
        2018-12-31  |          20,605,406 |    11,559,861 |       6,682,867 |  1,367
        2019-12-31  |          18,827,766 |     6,697,434 |       4,844,218 |  1,013
    other-than-collision:
      name: Other Than Collision
      line: Physical Damage
      basis: paid losses
      standard: other-than-collision
      ocn_trend: trucks-other-than-collision
      round: *rounding
      losses:
        Losses: {expense: physical-damage, development: other-than-collision, trend: other-than-collision}
      experience: |
        year_ending | aggregate_loss_cost |    losses | claims
        2015-12-31  |           2,552,879 | 2,315,368 |    235
        2016-12-31  |           2,680,773 | 2,593,053 |    283
        2017-12-31  |           2,824,540 | 2,682,462 |    265
        2018-12-31  |           2,581,501 | 2,271,696 |    253
        2019-12-31  |           2,260,105 | 1,491,294 |    162
    collision:
      name: Collision
      line: Physical Damage
      basis: paid losses
      standard: collision
      ocn_trend: trucks-collision
      round: *rounding
      losses:
        Losses: {expense: physical-damage, development: collision, trend: collision}
      experience: |
        year_ending | aggregate_loss_cost |    losses | claims
        2015-12-31  |           7,164,151 | 7,074,365 |    487
        2016-12-31  |           7,452,021 | 8,839,691 |    505
        2017-12-31  |           7,998,325 | 9,274,466 |    470
        2018-12-31  |           7,741,652 | 6,785,339 |    409
        2019-12-31  |           6,730,789 | 7,364,218 |    338
