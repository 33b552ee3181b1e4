# A personal auto manual. The book has a row for each vehicle. Every figure is simulated.
format: 1
name: Personal Auto Rate Manual
issuer: Example Mutual Insurance Company (simulated data)
state: Anystate
effective_date: 2026-01-01
coverages: [bodily_injury, property_damage, comprehensive, collision]

constants: {multi_car_credit: 15%, passive_restraint_credit: 5%, policy_fee: $25}

variables:
  vehicle_age: max(0, year(risk.effective_date) - risk.model_year)

tables:
  base:
    title: Base Rates
    rule: 1
    keys: [territory]
    by: {territory: territories}
    data: |
      territory, bodily_injury, property_damage, comprehensive, collision
      01,        $412,          $288,            $131,          $466
      02,        $355,          $262,            $118,          $431
      03,        $268,          $214,            $149,          $389
  territories:
    title: Territory Definitions
    rule: 1
    keys: [zip]
    headings: {zip: ZIP code}
    others: All others
    data: |
      zip,        territory
      00101,      01
      00102,      01
      00110,      02
      00111,      02
      All others, 03
  driver:
    title: Driver Class Factors
    rule: 2
    keys: [age, marital_status]
    across: use
    ranges: [age]
    data: |
      age,   marital_status, Pleasure, Commute, Business
      16-20, Single,         2.60,     2.75,    2.90
      16-20, Married,        1.85,     2.00,    2.15
      21-24, Single,         1.55,     1.70,    1.85
      21-24, Married,        1.20,     1.35,    1.50
      25-69, Single,         1.05,     1.15,    1.30
      25-69, Married,        0.95,     1.05,    1.20
      70+,   Single,         1.20,     1.30,    1.45
      70+,   Married,        1.10,     1.20,    1.35
  points:
    title: Driving Record Surcharges
    rule: 2
    keys: [points]
    data: |
      points_from, points_to, surcharge
      0,           0,         0.00
      1,           2,         0.25
      3,           5,         0.70
      6,           ,          Refer to company
  injury_limit:
    title: Bodily Injury Limits
    rule: 3
    keys: [injury_limit]
    data: |
      injury_limit, factor
      25/50,        1.00
      50/100,       1.22
      100/300,      1.48
  vehicle:
    title: Vehicle Age Factors
    rule: 4
    keys: [vehicle_age]
    ranges: [vehicle_age]
    data: |
      vehicle_age, comprehensive, collision
      0-1,         1.000,         1.000
      2-4,         0.880,         0.845
      5-9,         0.705,         0.610
      10 or more,  0.540,         0.425
  cost_new:
    title: Cost New Factors
    rule: 4
    keys: [cost_new]
    interpolate: {key: cost_new, round: 3, below: lowest, each_additional: {per: 10000, row: Each additional, part: whole}}
    data: |
      cost_new,        comprehensive, collision
      15000,           0.700,         0.800
      30000,           1.000,         1.000
      60000,           1.750,         1.420
      Each additional, 0.200,         0.110
  deductible:
    title: Deductible Factors
    rule: 5
    keys: [coverage, deductible]
    by: {deductible: 'if(coverage = "collision", risk.collision_deductible, risk.comprehensive_deductible)'}
    data: |
      coverage,      deductible, factor
      Comprehensive, $250,       1.14
      Comprehensive, $500,       1.00
      Collision,     $500,       1.00
      Collision,     "$1,000",   0.82

steps:
  - {name: Liability base rate, start: base, coverages: [bodily_injury, property_damage]}
  - {name: Comprehensive base rate, start: base, coverages: [comprehensive], when: not(isblank(risk.comprehensive_deductible))}
  - {name: Collision base rate, start: base, coverages: [collision], when: not(isblank(risk.collision_deductible))}
  - {name: Class, times: driver + points, round: 2, coverages: [bodily_injury, property_damage, collision]}
  - {name: Limit, times: injury_limit, round: 2, coverages: [bodily_injury]}
  - {name: Passive restraints, times: 1 - passive_restraint_credit, when: risk.airbags, coverages: [bodily_injury]}
  - {name: Vehicle, times: "round(vehicle * cost_new, 3)", round: 2, coverages: [comprehensive, collision]}
  - {name: Deductible, times: deductible, coverages: [comprehensive, collision]}
  - {name: Coverage premium, round: 0}

policy_steps:
  - {name: Multi-car credit, plus: -multi_car_credit * (premium - premium.comprehensive), when: rows > 1, round: 0, rule: 6}
  - {name: Policy fee, plus: policy_fee}

rules:
  1: {title: Territories and Base Rates, text: Use the ZIP code where the vehicle is mainly garaged.}
  2:
    title: Drivers
    text: |
      1. Rate each vehicle by the driver who uses it most.
      2. Count the points of the last three years.
      3. A student who lives over 100 miles away without a vehicle is not rated.
  3: {title: Limits}
  4: {title: Vehicles}
  5: {title: Deductibles, text: A vehicle with no deductible for a coverage does not have that coverage.}
  6:
    title: Multi-Car Credit
    text: A policy with two or more vehicles has a credit of {multi_car_credit} on every coverage but comprehensive.
