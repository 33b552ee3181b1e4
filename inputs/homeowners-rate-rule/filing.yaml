# A homeowners rate and rule filing that uses every part of its kind. All of its data is simulated: the policies and
# their history by `examples/simulate`, and the small tables by typing.
format: 1
kind: insurer-rate-rule
include: [../shared/insurer.yaml, indication.yaml]

state: Anystate
line_of_business: Homeowners
filing_number: EXM-2027-07
date: 2027-02-15
effective_date: 2027-07-01
source_note: This package is an example, and all of its data is simulated.

letter:
  to: [Property and Casualty Rate Review, Anystate Insurance Department]
  renewal_date: 2027-08-15

editions: {current: current, proposed: proposed}

book:
  policies: policies.csv
  description: the policies in force on December 31, 2026
  by: [territory, age, roof_age, tier, prior_claims, channel]
  standard_risks: standard-risks.csv
  cap_increase: 22%
  cap_reason: A home with an old roof can meet several of these changes at once, and its owner needs a year to act.

relativities:
  territory:
    column: water
    method: pure-premium
    experience: water-by-territory.csv
    credibility: {full_standard: 1082}
    base: "02"
  age:
    method: adjusted-pure-premium
    experience: history.csv
    adjust_for: amount * tier * prior_claims
    credibility: {full_standard: 1082}
    selected: {50+: 1.18}
    reason: We move the oldest homes only part of the way, since many of them also meet the new charge for an old roof.
  prior_claims:
    method: loss-ratio
    experience: history.csv
    credibility: {full_standard: 1082}
    cap_increase: 12%
  tier:
    stated: |
      tier, relativity
      A,    0.787
      B,    0.904
      C,    1.000
      D,    1.172
      E,    1.391
    source: The tier relativities are from a simulated generalized linear model of five years of losses.

# The base rates take each coverage's selection from the indication.
base_rates: {table: base}

exhibits:
  expenses: {include: support/expenses.yaml}
  adjustment_expense: {include: support/adjustment-expense.yaml}
  large_losses: {include: support/large-losses.yaml}
  catastrophes:
    include: support/catastrophes.yaml
    lines: {adjustment: {value: =adjustment_expense.provision}, amount: {value: 560}}
  reinsurance: {include: support/reinsurance.yaml, lines: {exposures: {value: "3,000"}}}
  profit:
    include: support/profit.yaml
    lines:
      commission: {value: =expenses.commission_ratio}
      general: {value: =expenses.acquisition_ratio + expenses.general_ratio}
      taxes: {value: =expenses.tax_ratio}

disclosures:
  valuation_date: 2025-12-31
  rate_history: |
    effective_date | filing_number | indicated | change
    2020-07-01     | EXM-2020-04   | +3.4%     | +3.0%
    2022-07-01     | EXM-2022-05   | +6.1%     | +5.0%
    2024-01-01     | EXM-2023-11   | +7.9%     | +6.5%
    2025-07-01     | EXM-2025-03   | +4.2%     | +4.2%
  sources:
    roof_age: Selected by judgment, beside the simulated factors of three other insurers.
  reliances:
    - The company's policy and claim records, which agree with its ledger and have not been audited for this work.
    - The company's reinsurance broker, for the recoveries that are expected.
  method_changes:
    - Premium for all but liability is now brought to current rates by rating each past policy, and no longer by the parallelogram.
  objections:
    - objection: Say why the loyalty credit is withdrawn.
      answer: Once prior claims are allowed for, losses do not fall with the years insured.
  qualifications: This example names no actuary. A real filing gives its actuary's own statement here.
  opinion: This example offers no opinion. A real filing gives its actuary's opinion here, on whether the rates are excessive, inadequate or unfairly discriminatory.
