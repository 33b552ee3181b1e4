# The manual now in force. Every figure is simulated.
format: 1
name: Homeowners Rate Manual
effective_date: 2025-07-01
coverages: [fire, water, theft, wind, liability]

constants: {policy_fee: $50, minimum_premium: $600, pool_charge: $60}

tables:
  base:
    title: Base Rates
    rule: 301
    data: |
      fire,    water,   theft,   wind,    liability
      $432.00, $540.00, $116.00, $545.00, $92.00
  territories: {title: Territory Definitions, rule: 302, data: territories.csv, keys: [zip], headings: {zip: ZIP code}}
  territory:
    title: Territory Factors
    rule: 302
    keys: [territory]
    by: {territory: territories}
    data: |
      territory, fire, water, theft, wind, liability
      01,        1.05, 0.95,  1.30,  0.80, 1.10
      02,        1.00, 1.00,  1.00,  1.00, 1.00
      03,        0.95, 1.00,  0.85,  1.10, 0.95
      04,        1.00, 1.10,  0.95,  1.35, 1.00
      05,        1.10, 1.05,  0.80,  0.90, 0.90
      06,        1.15, 0.95,  0.75,  0.85, 0.90
  protection:
    title: Protection and Construction
    rule: 303
    keys: [protection_class]
    ranges: [protection_class]
    across: construction
    data: |
      protection_class, Frame, Masonry
      1-3,              0.92,  0.83
      4-6,              1.00,  0.90
      7-8,              1.18,  1.05
      9-10,             1.55,  1.35
  amount:
    title: Amount of Insurance
    rule: 304
    keys: [coverage_a]
    headings: {coverage_a: Coverage A}
    interpolate: {key: coverage_a, round: 3, each_additional: {per: 10000, add: 0.026}}
    data: |
      coverage_a, factor
      "$150,000", 0.580
      "$250,000", 0.800
      "$350,000", 1.000
      "$500,000", 1.370
      "$750,000", 2.010
  deductible:
    title: Deductibles
    rule: 305
    keys: [deductible]
    data: |
      deductible, fire, water, theft, wind
      $500,       1.03, 1.09,  1.14,  1.07
      "$1,000",   1.00, 1.00,  1.00,  1.00
      "$2,500",   0.95, 0.84,  0.77,  0.87
  wind_deductible: {title: Wind Deductibles, rule: 305, keys: [wind_deductible], data: [{wind_deductible: None, factor: "1.00"}, {wind_deductible: 2%, factor: 0.78}]}
  age:
    title: Age of Home
    rule: 306
    keys: [age]
    ranges: [age]
    data: |
      age,   factor
      0-4,   0.78
      5-14,  0.88
      15-29, 1.00
      30-49, 1.08
      50+,   1.12
  roof_type:
    title: Roof Type
    rule: 307
    keys: [roof_type]
    data: |
      roof_type, factor
      Shingle,   1.00
      Metal,     0.82
      Tile,      0.90
  tier:
    title: Underwriting Tier
    rule: 308
    keys: [tier]
    data: |
      tier, factor
      A,    0.82
      B,    0.91
      C,    1.00
      D,    1.14
      E,    1.32
  prior_claims:
    title: Prior Claims
    rule: 309
    keys: [prior_claims]
    ranges: [prior_claims]
    data: |
      prior_claims, factor
      0,            1.00
      1,            1.15
      2 or more,    1.35
  alarm:
    title: Alarm Credits
    rule: 310
    keys: [alarm]
    data: |
      alarm,   fire, theft
      None,    0%,   0%
      Local,   2%,   5%
      Central, 8%,   15%
  loyalty:
    title: Loyalty
    rule: 311
    keys: [years_insured]
    ranges: [years_insured]
    data: |
      years_insured, factor
      0-4,           1.00
      5+,            0.98
  liability_limit:
    title: Liability Limits
    rule: 401
    keys: [liability_limit]
    data: |
      liability_limit, factor
      "$100,000",      1.00
      "$300,000",      1.24
      "$500,000",      1.38
  water_backup:
    title: Water Backup
    rule: 402
    keys: [water_backup]
    data: |
      water_backup, charge
      $0,           $0
      "$5,000",     $45
      "$10,000",    $70

steps:
  - {name: Base rate, start: base}
  - {name: Territory, times: territory, round: 2}
  - {name: Protection, times: protection, round: 2, coverages: [fire]}
  - {name: Amount, times: amount, round: 2, coverages: [fire, water, theft, wind]}
  - {name: Deductible, times: deductible, round: 2, coverages: [fire, water, theft, wind]}
  - {name: Wind deductible, times: wind_deductible, round: 2, coverages: [wind]}
  - {name: Age of home, times: age, round: 2, coverages: [fire, water, theft]}
  - {name: Roof type, times: roof_type, round: 2, coverages: [wind]}
  - {name: Tier, times: tier, round: 2}
  - {name: Prior claims, times: prior_claims, round: 2, coverages: [fire, water, theft]}
  - {name: Alarm, times: 1 - alarm, round: 2, coverages: [fire, theft]}
  - {name: Loyalty, times: loyalty, round: 2}
  - {name: Limit, times: liability_limit, round: 2, coverages: [liability]}
  - {name: Pool, plus: pool_charge, when: risk.pool = "Yes", coverages: [liability], rule: 401}
  - {name: Water backup, plus: water_backup, coverages: [water]}
  - {name: Peril premium, round: 0}

policy_steps:
  - {name: Policy fee, plus: policy_fee, rule: 501}
  - {name: Minimum premium, at_least: minimum_premium, rule: 501}

rules:
  301: {title: Base Premium, text: Each peril is rated apart. The base rate is for a frame home with the factors of 1.00 in the tables that follow.}
  302: {title: Territory, text: Use the ZIP code of the insured dwelling.}
  303: {title: Protection and Construction, text: rules/303.md}
  304: {title: Amount of Insurance}
  305: {title: Deductibles, text: A wind deductible is a share of Coverage A. It takes the place of the other deductible for wind and hail.}
  306: {title: Age of Home, text: The age is the year in which the term begins less the year in which the home was built.}
  307: {title: Roof}
  308: {title: Underwriting Tier}
  309: {title: Prior Claims, text: Count the paid claims of the last five years. Leave out those for wind and hail.}
  310: {title: Alarms}
  311: {title: Loyalty, text: Count the whole years for which we have insured the home without a break.}
  401: {title: Liability, text: "A home with a swimming pool pays a further {pool_charge}."}
  402: {title: Water Backup}
  501: {title: Fee and Minimum Premium, text: "Each policy pays a fee of {policy_fee}. No policy's premium is less than {minimum_premium}."}
