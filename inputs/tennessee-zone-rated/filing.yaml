# What is Tennessee's own. The review and the class plan are the same for every state.
format: 1
kind: zone-rated
include: [../shared/issuer.yaml, ../shared/zone-rated/multistate.yaml]

state: Tennessee
filing_number: CA-2021-RZRLC
date: 2021-06-14
effective_date: 2022-04-01
source_note: >
  This package is an example. Its data and selections come from a published filing, CA-2021-RZRLC.
  Its wording is new, and its issuer is fictional.

circular:
  number: LI-CA-2021-207
  regime: reference-filing
  submission_date: 2022-03-01
  multiplier_reporting_date: 2022-04-01
  references:
    - {number: LI-CA-2021-208, date: 2021-06-14, title: The companion revision of the rules for zone-rated risks}
    - {number: LI-CL-2021-004, date: 2021-02-17, title: "Notice periods for renewals, by state"}

state_zones: [20, 24, 45]

# These rest on the state's distribution by zone combination, which is not published.
stated_state_changes: |
  coverage             | aggregate_loss_cost | change
  liability            |             509,932 |  48.7%
  other-than-collision |              81,629 |  23.9%
  collision            |             224,216 |  34.2%

support:
  stated_state_changes: The state's changes are those that filing CA-2021-RZRLC prints.

checks:
  accept:
    - {finding: large-swing, up_to: 50%, reason: The multistate indication is filed in full.}
