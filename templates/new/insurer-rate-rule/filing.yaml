# An insurer's changes to a whole manual. Every figure is simulated: replace it with your own.
# Put your manual in current/, what changes in proposed/, and your policies in policies.csv. That is enough to build.
# Any table can be a CSV or TSV file, a sheet such as {file: data.xlsx, sheet: Rates}, or cells pasted here under a `|`.
format: 1
kind: insurer-rate-rule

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
source_note: This package is an example, and all of its data is simulated. # Remove this line.

# The cover letter. Optional: program, renewal_date, text.
letter:
  to: [Property and Casualty Rate Review, Anystate Insurance Department]

# For a first filing, remove `current`. To print only the parts that change, add `pages: changed`.
editions:
  current: current
  proposed: proposed

# Your policies, with the columns that the manual reads.
book:
  policies: policies.csv
  description: the policies in force
  # by: [zip, agent]                     # The change by the levels of any column
  # standard_risks: standard-risks.csv   # Laid out like the policies, with a name as each one's `policy`
  # cap_increase: 20%
  # cap_reason: Why changes are capped.

# To solve for the base rates that reach an overall change, after all the other changes:
# base_rates:
#   selected_change: 5%

# To set a table from your experience, by the method pure-premium, adjusted-pure-premium or loss-ratio:
# relativities:
#   territory:
#     column: property
#     method: loss-ratio
#     experience: territory-experience.csv   # The table's keys, premium, losses and claims
#     credibility: {full_standard: 1082}
#     select: indicated
#     cap_increase: 15%

# An indication takes the `coverages` of `ratefile new insurer-own-experience`. With `base_rates: {}` it sets the base rates.
# An adoption takes the `advisory`, `expenses` and `coverages` of `ratefile new insurer-adoption`.
# indication: {coverages: ...}
# adoption: {advisory: ..., expenses: ..., coverages: ...}

# Support for an indication's provisions. Put your data in each file, and then write `profit: =profit.provision` and so on.
# exhibits:
#   expenses: {include: support/expenses.yaml}
#   adjustment_expense: {include: support/adjustment-expense.yaml}
#   catastrophes: {include: support/catastrophes.yaml}
#   large_losses: {include: support/large-losses.yaml}
#   reinsurance: {include: support/reinsurance.yaml}
#   profit: {include: support/profit.yaml}

# Nothing is said of a person or an opinion unless you say it here. `ratefile check` notes what reviewers ask for.
# disclosures:
#   valuation_date: 2026-09-30
#   rate_history: rate-history.csv   # effective_date and change
#   sources: {others: Our own experience.}
#   reliances: [The company's policy and claim records.]
#   method_changes: [The method is that of our last filing.]
#   qualifications: The actuary's own statement.
#   opinion: In my opinion, the proposed rates are not excessive, inadequate or unfairly discriminatory.
