# A starter filing of loss costs for insurers that still use a replaced (legacy) class plan.
# Every figure is simulated: replace it with your own. The tables are the CSV files beside this one.
format: 1
kind: legacy-plan

# Who makes the filing. The notice is printed on every page. Optional: logo, colour, copyright.
issuer:
  name: Example Rating Bureau
  address: [1 Sample Plaza, Anytown]
  notice: An example from a fictional issuer, with simulated data. It has not been filed anywhere.
  actuaries: [The Chief Actuary]
  # attests: [academy-membership, data-edits, independent-selections, credibility-study]
  contacts:
    - {topic: Methods and figures, name: Actuarial Services, reach: actuarial@bureau.example}

# Where and when it applies. `date` is the date on the circular.
state: Anystate
line_of_business: Commercial Automobile
filing_number: EX-2026-LEG
date: 2026-11-02
effective_date: 2027-07-01
manual: {name: Commercial Automobile Manual}
source_note: This package is an example. All of its data is simulated, and its issuer and state are fictional.

# The circular to insurers. The regime is filed-on-behalf, reference-filing or insurer-decides.
# Optional: background, references, prior_revisions.
circular: {number: EX-2026-04, regime: filed-on-behalf}

# The number of the rules filing that replaced this class plan.
replaced_by: EX-2025-PLAN

# The review for the present class plan, and its revised base loss costs: a row for each territory
# and a column for each coverage. If you keep that review as a filing too, you can link to it with
# `loss_costs: {filing: ../its-folder, table: base-loss-costs}`.
companion:
  filing_number: EX-2026-LC
  loss_costs: companion-loss-costs.csv

# The legacy base loss costs now in force, laid out the same way.
current_loss_costs: current-loss-costs.csv

# One entry for each coverage, under the name of its column. The state's exposures are extended
# under both class plans to give the off-balance.
coverages:
  liability:
    name: Liability
    current_plan_aggregate: 12,500,000 # under the present plan
    legacy_plan_aggregate: 12,000,000 # under the legacy plan
    companion_aggregate: 12,500,000 # its aggregate loss cost in the companion, to weigh the overall change
    # By territory: the latest year's exposure, that year's aggregate loss cost per exposure
    # (underlying), and the off-balance factor of the last filing.
    territories: territories.csv

# The manual's loss cost pages: their columns, their classes, and the pages that each territory gets.
# A class either takes a base loss cost from above or is `like` an earlier class, times a relativity.
loss_cost_pages:
  coverages:
    liability: {heading: "$100,000 Liability"}
  classes:
    trucks:
      name: Trucks
      rule: Rule 23. Trucks
      bases: {liability: liability}
    buses:
      name: Buses
      rule: Rule 40. Public Autos
      like: trucks
      relativities: {liability: 1.50}
  pages:
    liability: {title: Liability, columns: [liability]}

# Also optional: hired_autos, the rule and loss cost for autos rated on their cost of hire.
