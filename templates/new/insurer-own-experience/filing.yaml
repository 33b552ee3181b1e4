# A rate indication from an insurer's own premium and losses.
# Every figure is simulated: replace it with your own. Any table can be a CSV or TSV file, a sheet
# such as {file: data.xlsx, sheet: Rates}, or cells pasted here under a `|`.
format: 1
kind: insurer-own-experience

# Who makes the filing. The notice is printed on every page.
issuer:
  name: Example Mutual Insurance Company
  address: [2 Specimen Street, Anytown]
  notice: An example with simulated data. It has not been filed anywhere.
  actuaries: [The Pricing Actuary]
  colour: "#1f4e79"
  # logo: logo.png

state: Anystate
line_of_business: Homeowners
filing_number: EXM-2027-01
date: 2026-12-01
effective_date: 2027-04-01
manual: {name: Homeowners Rate Manual}
source_note: This package is an example, and all of its data is simulated. # Remove this line.

# The cover letter. Optional: program, renewal_date, text.
letter:
  to: [Property and Casualty Rate Review, Anystate Insurance Department]

policy_term_months: 12

# Repeat the block for each coverage. The rate table names a coverage by its key or by its name.
coverages:
  all-perils:
    name: All Perils
    # A row for each year: year_ending, earned_premium, exposures and claims. Optional: weight.
    experience: experience.csv
    # Every rate change since the first policy that was earned in those years.
    rate_changes: |
      effective_date | change
      2022-07-01     |  +4.0%
      2025-01-01     |  +5.0%
    # Cumulative losses, with a row for each accident year and a column for each age in months.
    # `ratefile calc development losses.csv` shows the ratios before you choose an average.
    development:
      title: All Perils
      basis: Reported losses and ALAE
      triangle: losses.csv
      method: {average: volume, latest: 5}
    # The chain ladder is used unless you name bornhuetter-ferguson or cape-cod:
    # ultimate: {method: cape-cod}
    # Annual trends, each with a reason or with `fits` to your data. For two steps, add `pivot` and `selected_future`.
    premium_trend: {selected: 1.5%, reason: Amounts of insurance have been rising.}
    loss_trend: {selected: 3.0%, reason: Repairs cost more each year.}
    # For losses that you have taken out of the triangle:
    # loss_loads: {Catastrophes: {selected: 12%, reason: Our average over twenty years.}}
    ulae: 8%
    expenses: {fixed: 8%, variable: 18%, profit: 5%}
    # The complement is trended-present-rates, no-change or benchmark. Leave this out for full credibility.
    credibility: {full_standard: 1082, complement: trended-present-rates}
    # selected_change: 5%
    # reason: Why it is not the indicated change.

# Your rates now: a row for each territory and a column for each coverage. Optional: current_class_factors.
rates:
  rule: {number: 1, title: Base Rates}
  current_rates: current-rates.csv

# To show the effect on policyholders, give a file with the columns policy, territory, coverage and exposure:
# book: {policies: policies.csv, description: the policies in force today}
