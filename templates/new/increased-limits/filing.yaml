# A starter increased limits filing. Every figure is simulated: replace it with your own.
# A table is either typed here, with | between its columns, or kept in a CSV file beside this one.
format: 1
kind: increased-limits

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
line_of_business: Commercial Automobile Liability
filing_number: EX-2026-ILF
date: 2026-11-02
effective_date: 2027-07-01
manual: {name: Commercial Automobile Manual}
source_note: This package is an example. All of its data is simulated, and its issuer and state are fictional.

# The circular to insurers. The regime is filed-on-behalf, reference-filing or insurer-decides.
# Optional: background, references, prior_revisions.
circular: {number: EX-2026-01, regime: filed-on-behalf}

# The manual rule that holds the factors, and the limit at which the factor is 1.
rule: {number: 100, title: Increased Liability Limits}
basic_limit: 100,000

# The states whose claims are pooled, and the claims to which the severity curves were fitted.
state_group: {name: State Group A, states: [Anystate, Otherstate]}
experience:
  accidents_from: 2018-01-01
  payments_from: 2021-01-01
  through: 2025-12-31
  evaluated: 2026-03-31
  sources: [the claims that member insurers report to the bureau]
  layers: 50 # layers of loss in the survival functions
  largest_mean: 10,000,000 # the largest mean that a fit was allowed

# One entry for each table in the manual. `stated` holds the results of your own fit to its claims.
# Optional: `selected`, to file factors other than the indicated ones, and `multistate`.
tables:
  light:
    name: Light
    title: Light and Medium Trucks
    weight: 70% # its share of all basic limit losses
    nbara: 350 # an insurer's expected occurrences in this table
    truncation_point: 800,000 # the size of loss above which the tail was smoothed
    stated:
      r1: 0.25 # occurrences paid in lag 2 over those paid in lag 1
      r2: 0.20 # lag 3 over lag 2
      r3: 0.40 # each later lag over the one before
      total_limits_severity: 20,200 # over all policy limits, weighted by occurrences
      curve: light-curve.csv # the mean and weight of each exponential in the mixture
  heavy:
    name: Heavy
    title: Heavy Trucks and Truck-Tractors
    weight: 30%
    nbara: 150
    truncation_point: 800,000
    stated:
      r1: 0.30
      r2: 0.20
      r3: 0.40
      total_limits_severity: 29,000
      curve: heavy-curve.csv

# The factors now in the manual, and each table's shares of basic limit losses by policy limit.
# Both have a row for each limit and a column for each table.
# Optional: new_limits, withdrawn_limits, and stated_empirical_severities to set beside the fit.
current_factors: current-factors.csv
limit_weights: limit-weights.csv

# Ultimate ALAE over total limits indemnity, by accident year, leaving out the newest year as immature.
# The program drops the highest and the lowest ratio and averages the rest.
alae:
  stated_ratios: |
    year | light | heavy
    2020 | 0.066 | 0.078
    2021 | 0.070 | 0.084
    2022 | 0.064 | 0.080
    2023 | 0.072 | 0.076
    2024 | 0.068 | 0.082

# Calendar year expenses in thousands of dollars, and the ratio of ULAE to losses and ALAE that you select.
# Add a `reason` if it is not the average.
ulae:
  source: a simulated expense call
  experience: {Liability: expenses.csv}
  selected: 8.0%

# The parameters of the risk load.
risk_load:
  stated_lambda: 2.0E-07 # the scale of the load
  target: 5.5% # the average load that lambda was set to give
  target_scope: all commercial automobile liability tables
  a: 0.001 # the variance of the severity multiplier
  c: 0.002 # the variance of the frequency multiplier
  d: 0 # the variance of the occurrence count over its mean, less 1
  nbarc: 500 # an insurer's expected occurrences in the state, in all tables

# Average claim costs, and the annual trend that your curves already reflect.
trend:
  claim_costs: claim-costs.csv
  points: [12, 8] # how many of the latest points each fit takes
  selected: 5.0%
  assumed_effective_date: 2027-07-01 # losses are trended to a year after this

# Also optional: `illustration`, a few occurrences on which the text works the product-limit estimate.

support:
  stated: The severity curves, lag ratios and total limits severities are simulated.
  stated_ratios: The ratios of ALAE to indemnity are simulated.
  stated_lambda: The scale of the risk load is simulated.
