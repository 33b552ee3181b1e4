# The increased limits review of State Group 2.
include: [factors.yaml, severity.yaml, expenses.yaml]

line_of_business: Commercial Automobile Liability
fiscal_year_end: June
basic_limit: 100,000

circular:
  background:
    - Circular LI-CA-2018-225 reported the indications of our latest increased limits review. This filing acts on them.
  references:
    - {number: LI-CL-2018-044, date: 2018-11-27, title: "Notice periods for renewals, by state"}
    - {number: LI-CA-2018-225, date: 2018-08-31, title: Indications from the 2018 increased limits review}

rule:
  number: 100
  title: Increased Liability Limits
  table: 100.B.
  text: In this state, the table below takes the place of Paragraph B. Each limit is a combined single limit.

state_group:
  name: State Group 2
  states: [Arizona, Connecticut, Delaware, Idaho, Indiana, Iowa, Kansas, Nebraska, Tennessee, Washington, Wisconsin]

experience:
  accidents_from: 2009-07-01
  payments_from: 2012-07-01
  through: 2017-06-30
  evaluated: 2017-09-30
  includes: [composite-rated, excess]
  layers: 68
  largest_mean: 100,000,000
  sources:
    - the primary claims that insurers report under the commercial statistical plans
    - the excess and umbrella claims from those plans and from a yearly call

tables:
  light-and-medium:
    name: Light and Medium
    title: Light and Medium Trucks
    weight: 0.5334
    nbara: 324.5
  heavy:
    name: Heavy
    title: Heavy Trucks and Truck-Tractors
    weight: 0.0863
    nbara: 47.2
  extra-heavy:
    name: Extra Heavy
    title: Extra Heavy Trucks and Truck-Tractors
    weight: 0.1075
    nbara: 47.0
  zone-rated:
    name: Zone-rated
    title: Zone-rated Risks
    multistate: true
    lags_without_composite: true
    weight: 0.0260
    nbara: 84.3
    selected:
      factors: current
      reason: They were set in the previous filing, and this one does not reopen them.
  all-other:
    name: All Other
    title: All Other Risks
    weight: 0.2468
    nbara: 164.5

trend:
  claim_costs: claim-costs.csv
  claims:
    $1,000,000 Bodily Injury: 51,804
    Total Limits Bodily Injury: 51,804
    Total Limits Property Damage: 176,503
  points: [24, 12]
  note: The data leaves out Massachusetts.
  selected: 5.0%
  reason: The selection rests on these paid trends. No further reason was published.
  assumed_effective_date: 2019-04-01

risk_load:
  stated_lambda: 1.7044E-07
  target: 6.0%
  target_scope: all general liability and commercial automobile liability tables
  a: 0.001
  c: 0.0025
  d: 0
  nbarc: 500

illustration:
  layers: [10000, 20000, 40000]
  occurrences: |
    id |   size | attachment |   limit
    1  |  5,000 |          0 |  15,000
    2  |  5,000 |          0 |  15,000
    3  | 15,000 |          0 |  15,000
    4  |  5,000 |      7,500 |  15,000
    5  |  5,000 |          0 |  30,000
    6  | 15,000 |          0 |  30,000
    7  | 25,000 |          0 |  30,000
    8  | 10,000 |     15,000 |  30,000
    9  | 15,000 |          0 | 100,000
    10 | 25,000 |          0 | 100,000
    11 | 30,000 |          0 | 100,000
    12 | 50,000 |     15,000 | 100,000

support:
  stated: The severity curves and lag ratios are those that filing CA-2019-IALL1 prints.
  stated_empirical_severities: So are the empirical severities.
  stated_ratios: The ALAE ratios are its ratios at ultimate, which it develops by the increments of paid ALAE.
  stated_lambda: Its lambda was calibrated over more lines than this package covers.
