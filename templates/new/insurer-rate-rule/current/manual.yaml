# The manual now in force. Every figure is simulated: replace it with your own.
# Any table can be a CSV file, a sheet such as {file: rates.xlsx, sheet: Territory}, or cells pasted here under a `|`.
format: 1
name: Homeowners Rate Manual
effective_date: 2026-04-01
coverages: [property, liability]

constants: {new_home_credit: 10%, policy_fee: $40, minimum_premium: $250}

tables:
  base:
    title: Base Rates
    rule: 301
    data: |
      property, liability
      $620.00,  $55.00
  territory: {title: Territory Factors, rule: 301, data: territory.csv, keys: [zip], others: All others}
  protection:
    title: Protection and Construction
    rule: 302
    keys: [protection_class]
    ranges: [protection_class]
    across: construction
    data: |
      protection_class, Frame, Masonry
      1-4,              1.00,  0.90
      5-8,              1.15,  1.05
      9-10,             1.85,  1.60
  amount:
    title: Amount of Insurance
    rule: 303
    keys: [coverage_a]
    headings: {coverage_a: Coverage A}
    interpolate: {key: coverage_a, round: 3, each_additional: {per: 10000, add: 0.035}}
    data: |
      coverage_a, factor
      100000,     0.640
      200000,     1.000
      400000,     1.750

# For each row of the book, and each coverage. `risk.NAME` is a column of the book.
steps:
  - {name: Base rate, start: base}
  - {name: Territory, times: territory, round: 2}
  - {name: Protection, times: protection, round: 2, coverages: [property]}
  - {name: Amount, times: amount, round: 2, coverages: [property]}
  - {name: New home, times: 1 - new_home_credit, when: risk.age <= 5, rule: 304}
  - {name: Coverage premium, round: 0}

# Once, on the sum of a policy's rows and coverages.
policy_steps:
  - {name: Policy fee, plus: policy_fee}
  - {name: Minimum premium, at_least: minimum_premium}

rules:
  301: {title: Base Premium, text: Use the ZIP code of the insured dwelling.}
  302: {title: Protection and Construction}
  303: {title: Amount of Insurance}
  304:
    title: New Home Credit
    text: A dwelling that is five years old or newer has a credit of {new_home_credit}.
