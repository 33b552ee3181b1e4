# An insurer's adoption of advisory loss costs.
# Every figure is simulated: replace it with your own. Any table can be a CSV or TSV file, a sheet
# such as {file: data.xlsx, sheet: Rates}, or cells pasted here under a `|`.
format: 1
kind: insurer-adoption

# Who makes the filing. The notice is printed on every page.
issuer:
  name: Example Mutual Insurance Company
  address: [2 Specimen Street, Anytown]
  notice: An example with simulated data. It has not been filed anywhere.
  actuaries: [The Pricing Actuary]
  colour: "#1f4e79"
  # logo: logo.png

state: Anystate
line_of_business: Commercial Automobile
filing_number: EXM-2027-01
date: 2026-12-01
effective_date: 2027-04-01
manual: {name: Commercial Automobile Rate Manual}
source_note: This package is an example, and all of its data is simulated. # Remove this line.

# The cover letter. Optional: program, renewal_date, text.
letter:
  to: [Property and Casualty Rate Review, Anystate Insurance Department]

# The loss costs that you adopt: a row for each territory and a column for each coverage. To take them
# from an advisory filing, write `loss_costs: {filing: ../its-folder, table: base-loss-costs}`.
advisory:
  name: Example Rating Bureau
  filing_number: EX-2026-LC
  loss_costs: loss-costs.csv
  # class_factors: class-factors.csv

# Your provisions, as shares of premium. A coverage can have `expenses` of its own.
expenses: {production: 15%, general: 8.5%, taxes_and_fees: 2.5%, profit: 5%}

# The tables name a coverage by its key or by its name.
coverages:
  liability:
    name: Liability
    # To charge fixed expenses as a flat amount on each exposure:
    # expense_constant:
    #   variable: {production: 15%, general: 4.5%, taxes_and_fees: 2.5%, profit: 5%}
    #   average_loss_cost: 500
  collision:
    name: Collision
    # modification: 0.95
    # modification_reason: Why your losses differ from the advisory ones.
    # selected_multiplier: 1.400
    # reason: Why it is not the formula's.

# deviations:
#   - {coverage: liability, territory: "03", deviation: -5%, reason: Why.}

# Your rates now, laid out like the loss costs. Optional: current_class_factors.
rates:
  rule: {number: 1, title: Base Rates}
  current_rates: current-rates.csv

# Your policies, with a row for each coverage. Add a `class` column if you have class factors.
book:
  policies: policies.csv
  description: the policies in force on September 30, 2026
  # cap_increase: 15%
  # cap_decrease: 10%
