format: 1
kind: legacy-plan
include: [../shared/issuer.yaml, ../shared/loss-cost-pages.yaml, classes.yaml, hired-autos.yaml]

state: Minnesota
line_of_business: Commercial Automobile
filing_number: CA-2023-BRLC1
date: 2023-06-21
effective_date: 2023-12-01
replaced_by: CA-2022-RCP1
source_note: >
  This package is an example. Its data and selections come from a published filing, CA-2023-BRLC1.
  Its wording is new, and its issuer is fictional.

circular:
  number: LI-CA-2023-214
  regime: insurer-decides
  multiplier_reporting_date: 2023-12-01
  notes:
    - title: If You Use the Optional Class Plan
      text: >
        That plan has become the standard one, and has no loss cost pages of its own any more. If you adopted it and
        have not adopted loss cost filing CA-2022-RLC1, you need both of this year's filings. Rate every vehicle and
        coverage that the Optional Class Plan can rate from CA-2023-BRLA1, and the rest from these pages.
  references:
    - {number: LI-CL-2023-005, date: 2023-02-21, title: "Notice periods for renewals, by state"}

# The companion is not published, so its loss costs are a table here and the overall changes are stated.
# With its folder to hand, write `loss_costs: {filing: ../its-folder, table: base-loss-costs}`.
companion:
  filing_number: CA-2023-BRLA1
  loss_costs: companion-loss-costs.csv
  stated_change: 11.8%
stated_overall_change: 7.1%

current_loss_costs: current-loss-costs.csv

coverages:
  trucks-liability:
    name: Trucks, Tractors and Trailers Liability
    current_plan_aggregate: 17,517,482
    legacy_plan_aggregate: 16,932,504
    territories: territories/trucks-liability.csv
  private-passenger-liability:
    name: Private Passenger Types Liability
    current_plan_aggregate: 2,352,720
    legacy_plan_aggregate: 2,477,100
    territories: territories/private-passenger-liability.csv
  trucks-otc:
    name: Trucks, Tractors and Trailers Other Than Collision
    current_plan_aggregate: 8,033,144
    legacy_plan_aggregate: 8,422,356
    territories: territories/trucks-otc.csv
  trucks-collision:
    name: Trucks, Tractors and Trailers Collision
    current_plan_aggregate: 10,793,928
    legacy_plan_aggregate: 13,449,359
    territories: territories/trucks-collision.csv
  private-passenger-otc:
    name: Private Passenger Types Other Than Collision
    current_plan_aggregate: 1,277,176
    legacy_plan_aggregate: 1,411,007
    territories: territories/private-passenger-otc.csv
  private-passenger-collision:
    name: Private Passenger Types Collision
    current_plan_aggregate: 1,559,110
    legacy_plan_aggregate: 1,561,013
    territories: territories/private-passenger-collision.csv

# These pages have no note on towing.
loss_cost_pages:
  pages:
    physical-damage:
      notes:
        - Rule 23 covers local and intermediate operations and, over long distances, light trucks and their trailers.
        - Rules 22 and 39 have the factors for fleets, and Rules 23 and 40 the additional coverages.
        - Rule 98 has the factors for deductibles. Rule 101 has those for cost new, age and stated amount.

support:
  stated_change: The companion's change is the one that filing CA-2023-BRLC1 prints.
  stated_overall_change: So is the overall change, whose weights are in the companion.
  stated_loss_costs: The loss costs that no relativity gives are from its manual pages.
  stated_loss_cost: So is the cost of hire loss cost.
  stated_tables: So are the other loss costs for hired autos.
