# An increased limits review from single claims. They are simulated, by
#   cargo run --example simulate -- claims 12000 light-and-medium all-other
format: 1
kind: increased-limits
include: [../shared/issuer.yaml, ../idaho-increased-limits/expenses.yaml]

issuer:
  notice: An example from a fictional issuer, with simulated claims. It has not been filed anywhere.
state: Anystate
line_of_business: Commercial Automobile Liability
filing_number: EX-2019-ILF
date: 2019-02-04
effective_date: 2019-07-01
fiscal_year_end: June
source_note: >
  This package is an example. Its claims and its ALAE triangles are simulated, and its issuer and state are fictional.
  The current factors, claim costs and unallocated expenses are those of the Idaho example.

circular: {number: EX-2019-03, regime: filed-on-behalf}
rule: {number: 100, title: Increased Liability Limits, table: 100.B.}
state_group: {name: The Example Group, states: [Anystate, Otherstate]}

claims: claims.csv
experience:
  accidents_from: 2009-07-01
  payments_from: 2012-07-01
  through: 2017-06-30
  evaluated: 2017-09-30
  largest_mean: 100,000,000
  sources: [simulated primary claims, simulated excess claims]

basic_limit: 100,000
current_factors: current-factors.csv
tables:
  light-and-medium: {name: Light and Medium, title: Light and Medium Trucks, nbara: 324.5, truncation_point: 500000}
  all-other: {name: All Other, title: All Other Risks, nbara: 164.5, truncation_point: 500000}

alae:
  stated_ratios: # none: the triangles take the place of those in the included file
  triangles:
    light-and-medium: {alae: triangles/light-and-medium-alae.csv, indemnity: triangles/light-and-medium-indemnity.csv}
    all-other: {alae: triangles/all-other-alae.csv, indemnity: triangles/all-other-indemnity.csv}

trend:
  claim_costs: ../idaho-increased-limits/claim-costs.csv
  points: [24, 12]
  selected: 5.0%
  assumed_effective_date: 2019-04-01

# With no `stated_lambda`, it is calibrated to the target.
risk_load: {target: 5.0%, a: 0.001, c: 0.0025, d: 0, nbarc: 500}
