# A second state on Minnesota's multistate review. It gives only what is its own, and all of that is simulated.
format: 1
kind: loss-cost-review
include: [../shared/issuer.yaml, ../shared/basic-limits/multistate.yaml, experience.yaml]

issuer:
  notice: An example from a fictional issuer, for a fictional state. It has not been filed anywhere.
state: Anystate
filing_number: EX-2019-BRLA1
date: 2019-05-20
effective_date: 2019-11-01
source_note: >
  This package is an example. The state and the issuer are fictional, and the state's own data is simulated.
  The multistate data and selections are those of the Minnesota example.

circular: {number: EX-2019-07, regime: filed-on-behalf}

review:
  last_revision_date: 2018-11-01
  coverages:
    trucks-pip: {no_experience: true}
    private-passenger-pip: # The state does not have this coverage.
  trend:
    indices:
      blends:
        trucks-pip:
          title: Trucks, Tractors and Trailers PIP
          weights: {care: 0.75, Income: 0.25}
          frequency_of: Bodily Injury

current_loss_costs: current-loss-costs.csv

# Territory 02 is split in two, and 05 is merged into 04.
territory_changes: |
  current | revised | share
  02      |      06 |
  02      |      07 |
  05      |      04 |   30%

territories:
  trucks-liability: {experience: territories/trucks-liability.csv}
  trucks-otc: {experience: territories/trucks-otc.csv}
  trucks-collision: {experience: territories/trucks-collision.csv}
  private-passenger-liability: {experience: territories/private-passenger-liability.csv}
  private-passenger-otc: {experience: territories/private-passenger-otc.csv}
  private-passenger-collision: {experience: territories/private-passenger-collision.csv}

loss_cost_pages:
  classes:
    taxis:
      relativities: {liability: 5.50, pip: 4.00, comprehensive: 1.05, collision: 1.25}
      current_relativities: {liability: 5.00}
    school-buses:
      relativities: {liability: 0.60, pip: 0.60, comprehensive: 0.70, collision: 0.65}
    other-buses:
      relativities: {liability: 3.50, pip: 5.00, comprehensive: 0.70, collision: 0.65}
    van-pools:
      relativities: {liability: 1.40, pip: 0.65, comprehensive: 1.05, collision: 1.25}
    auto-dealers: # Nor does it have this class.
  pages:
    liability:
      notes: ["Rule 100 has the factors for higher limits, and Rules 22 and 39 have those for fleets."]
