# What is Minnesota's own. The multistate data and the methods are under ../shared/basic-limits.
format: 1
kind: loss-cost-review
include:
  - ../shared/issuer.yaml
  - ../shared/basic-limits/multistate.yaml
  - ../shared/basic-limits/non-ownership.yaml
  - ../shared/basic-limits/motorists.yaml
  - experience.yaml
  - trend.yaml
  - development.yaml
  - wind.yaml
  - territories.yaml
  - classes.yaml
  - non-ownership.yaml
  - motorists.yaml
  - supplement.yaml

state: Minnesota
filing_number: CA-2019-BRLA1
date: 2019-04-29
effective_date: 2019-10-01
source_note: >
  This package is an example. Its data and selections come from a published filing, CA-2019-BRLA1.
  Its wording is new, and its issuer is fictional.

review:
  last_revision_date: 2018-10-01

circular:
  number: LI-CA-2019-068
  regime: insurer-decides
  multiplier_reporting_date: 2019-10-01
  background:
    - Circular LI-CA-2019-055 reported the indications of our latest experience review. This filing acts on them.
  references:
    - {number: LI-CA-2019-055, date: 2019-03-06, title: Indications from the commercial automobile experience review}
    - {number: LI-CL-2018-044, date: 2018-11-27, title: "Notice periods for renewals, by state"}
  prior_revisions:
    - {filing_number: CA-2018-BRLA1, effective_date: 2018-10-01, indicated: 6.3%, filed: 6.0%, implemented: 6.0%}
    - {filing_number: CA-2017-BRLA1, effective_date: 2017-10-01, indicated: 4.3%, filed: 3.6%, implemented: 3.6%}
    - {filing_number: CA-2016-BRLA1, effective_date: 2016-10-01, indicated: -2.6%, filed: -2.8%, implemented: -2.8%}

notes:
  - title: Optional Class Plan
    text: These loss costs go with the standard class plan. Filing CA-2019-BRLB1 derives those for the optional plan from them.
  - title: Auto Dealers
    text: Liability and personal injury protection for auto dealers are left for another year.

# The summary weighs liability at total limits, and the data for these weights is not published.
stated_aggregate_loss_costs:
  trucks-liability: 23,673,860
  trucks-tractors-and-trailers-motorists: 1,528,983
  private-passenger-liability: 4,238,434
  private-passenger-types-motorists: 647,569
  non-ownership: 777,604
weights_note: >
  The liability weights are at total limits, while the changes are measured at the basic limit. Physical damage
  is at all deductibles together. The year ends on December 31, 2017 for underinsured motorists, and a year
  before that for non-ownership liability.

market:
  year_ending: 2017-12-31
  lines:
    Liability:
      share: 28.9%
      largest_insurers:
        - Travelers Indemnity Company
        - Employers Mutual Casualty Company
        - Federated Mutual Insurance Company
        - Cincinnati Insurance Company
        - Selective Insurance Co. of America
        - Liberty Mutual Insurance Company
        - AMCO (Allied Group)
        - American International Group
        - Westfield Insurance Company
        - Hartford Accident & Indemnity Co.
    Physical Damage:
      share: 23.4%
      largest_insurers:
        - Travelers Indemnity Company
        - Employers Mutual Casualty Company
        - Zurich American Insurance Company
        - Cincinnati Insurance Company
        - Great American Insurance Company
        - Federated Mutual Insurance Company
        - Motors Insurance Corporation
        - Liberty Mutual Insurance Company
        - Westfield Insurance Company
        - Hartford Accident & Indemnity Co.

support:
  stated_aggregate_loss_costs: The total limits loss costs are those that filing CA-2019-BRLA1 prints.
  stated_loss_costs: The loss costs of auto dealers are from its manual pages.
  stated_model: The non-ownership models are those that it describes.
  stated_intermediate_loss_cost: So are the intermediate loss costs.
  stated_change: Its change for non-ownership rests on policies by class that it does not print.
  stated_claim_cost_trends: The prior claim cost trends are from its supplement.
  stated_price_changes: So are the prior price changes.

checks:
  accept:
    - {finding: large-swing, about: Non-ownership, up_to: 300%, reason: The classes are modeled anew.}
    - {finding: large-swing, about: Underinsured, up_to: 50%, reason: The indication is filed in full.}
