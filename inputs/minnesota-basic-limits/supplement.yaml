supplement:
  prior_trends: |
    trend                       | state | severity | frequency | annual
    bodily-injury               | -6.2% |     2.7% |      0.0% |   2.7%
    property-damage             |  8.9% |     6.5% |      0.0% |   6.5%
    trucks-pip                  |       |     3.4% |      0.0% |   3.4%
    private-passenger-pip       |       |     3.6% |      0.0% |   3.6%
    trucks-otc                  |       |          |           |   6.5%
    trucks-collision            |       |          |           |   5.5%
    private-passenger-otc       |       |          |           |   5.0%
    private-passenger-collision |       |          |           |   5.0%
  prior_ocn_trends:
    trucks-other-than-collision: 0.9%
    trucks-collision: 1.3%
    private-passenger-other-than-collision: 1.0%
    private-passenger-collision: 0.6%
  prior_development: |
    study                             | age | factor
    trucks-bodily-injury              |  39 |  1.102
    trucks-bodily-injury              |  27 |  1.197
    trucks-bodily-injury              |  15 |  1.377
    trucks-property-damage            |  39 |  1.004
    trucks-property-damage            |  27 |  1.012
    trucks-property-damage            |  15 |  1.049
    private-passenger-bodily-injury   |  39 |  1.096
    private-passenger-bodily-injury   |  27 |  1.309
    private-passenger-bodily-injury   |  15 |  1.581
    private-passenger-property-damage |  39 |  1.005
    private-passenger-property-damage |  27 |  1.012
    private-passenger-property-damage |  15 |  1.040
  prior_expense_factors: {bodily-injury: 1.080, property-damage: 1.105, physical-damage: 1.140}
  stated_claim_cost_trends: |
    data_through | Bodily Injury | Property Damage
    2014-03-31   |          1.4% |            4.8%
    2014-06-30   |          1.5% |            4.2%
    2014-09-30   |          1.8% |            3.7%
    2014-12-31   |          1.8% |            3.3%
    2015-03-31   |          1.5% |            3.3%
    2015-06-30   |          2.2% |            3.5%
    2015-09-30   |          1.9% |            3.7%
    2015-12-31   |          2.3% |            4.6%
    2016-03-31   |          2.9% |            4.8%
    2016-06-30   |          2.9% |            5.2%
    2016-09-30   |          2.6% |            5.5%
    2016-12-31   |          2.7% |            5.7%
    2017-03-31   |          2.7% |            5.7%
    2017-06-30   |          2.8% |            5.6%
    2017-09-30   |          3.0% |            5.4%
  stated_price_changes: |
    year_ending | Medical care | Hospital services
    2007-09-30  |         4.6% |              6.8%
    2008-09-30  |         3.2% |              6.6%
    2009-09-30  |         3.5% |              6.6%
    2010-09-30  |         3.4% |              7.3%
    2011-09-30  |         2.8% |              4.9%
    2012-09-30  |         4.1% |              4.7%
    2013-09-30  |         2.4% |              5.4%
    2014-09-30  |         2.0% |              3.5%
    2015-09-30  |         2.5% |              3.3%
    2016-09-30  |         4.9% |              5.6%
    2017-09-30  |         1.6% |              4.3%
    2018-09-30  |         1.7% |              3.7%
  notes:
    - Insurers read the rules for reporting claim counts in different ways, so we now count claims from their loss records.
    - Some reported exposures were corrected before they were used.
    - Physical damage for auto dealers and garagekeepers is also left for another year.
