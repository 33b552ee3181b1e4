# A starter review of basic limit loss costs. Every figure is simulated: replace it with your own.
# A table is either typed here, with | between its columns, or kept in a CSV file beside this one.
format: 1
kind: loss-cost-review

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
filing_number: EX-2026-LC
date: 2026-11-02
effective_date: 2027-07-01
manual: {name: Commercial Automobile Manual}
source_note: This package is an example. All of its data is simulated, and its issuer and state are fictional.

# The circular to insurers. The regime is filed-on-behalf, reference-filing or insurer-decides.
# Optional: background, references, prior_revisions.
circular: {number: EX-2026-03, regime: filed-on-behalf}

# The statewide experience review. Optional: more coverages, and under `trend` the data on
# frequencies, price indices, deductibles and original cost new.
review:
  data: the simulated experience of member insurers
  evaluated: 2026-03-31 # when the losses were valued
  last_revision_date: 2026-07-01 # when the current loss costs took effect

  # One entry for each coverage. Its table has, for each accident year, the aggregate loss cost at
  # current level, a column for each kind of loss, and the claims.
  # Optional: `selected`, to file a change other than the indicated one.
  coverages:
    liability:
      name: Liability
      line: Liability
      basis: incurred losses and ALAE at the $100,000 limit
      experience: experience.csv
      standard: liability # one of the credibility standards below
      # Each kind of loss names its expense load, development study and trend, from the blocks below.
      losses:
        Losses: {expense: liability, development: liability, trend: liability}

  # Calendar year expenses in thousands of dollars, and the ratio of ULAE to losses and ALAE that
  # you select. Add a `reason` if it is not the average.
  expenses:
    liability:
      title: Liability
      source: a simulated expense call
      experience: expenses.csv
      selected_ratio: 8.0%

  # Cumulative losses by accident year and age in months, and how to average the link ratios.
  # Optional: exclude, selected, selected_tail, and a state triangle to weigh against this one.
  development:
    liability:
      title: Liability
      basis: Multistate incurred losses and ALAE at the $100,000 limit
      triangle: triangle.csv
      method: {average: volume} # or simple; add `latest: 3` to take only the latest ratios

  # Average claim costs, with a column for each trend. The severity trend is fitted to them, and you
  # select the frequency trend.
  trend:
    claim_costs:
      multistate: claim-costs.csv
      points: 12 # how many of the latest points the fit takes
      trends:
        Liability: {selected_frequency: 0.0%}

  # The weights of the years, latest first, and the claims that give full credibility. The average
  # claims a year decide which weights apply: `full`, `intermediate` or, below both, `otherwise`.
  credibility:
    year_weights:
      full: [70%, 30%]
      intermediate: [50%, 30%, 20%]
      otherwise: [30%, 25%, 20%, 15%, 10%]
    standards:
      liability: {title: Liability, full: 10000, intermediate: 1200}

# The base loss costs now in force: a row for each territory and a column for each coverage.
current_loss_costs: current-loss-costs.csv

# Each coverage's experience by territory: the latest year's exposure, that year's aggregate loss
# cost per exposure (underlying), five years of adjusted losses per exposure, and their claims.
# Optional: highest_change and lowest_change, to cap a territory's change.
territories:
  liability: {experience: territories.csv}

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

# Also optional: market (the insurers behind the data), non_ownership, motorists (uninsured and
# underinsured), supplement (a comparison with the last review), and `wind` under `review`.
