format: 1
kind: insurer-adoption
include: ../shared/insurer.yaml

state: Minnesota
line_of_business: Commercial Automobile
filing_number: EXM-2019-CA1
date: 2019-08-15
effective_date: 2019-11-01
manual: {name: Commercial Automobile Rate Manual}
source_note: >
  This package is an example. The insurer is fictional, and its expenses, rates and policies are simulated.
  The loss costs are those of the Minnesota example.

letter:
  to: [Property and Casualty Rate Review, State Insurance Department]
  program: truck program
  renewal_date: 2020-01-01

advisory:
  name: Example Rating Bureau
  filing_number: CA-2019-BRLA1
  loss_costs: {filing: ../minnesota-basic-limits, table: base-loss-costs}

expenses: {production: 15%, general: 8.5%, taxes_and_fees: 2.5%, profit: 5%}

coverages:
  liability:
    name: Liability
    column: Trucks, Tractors and Trailers Liability
    current_expense_constant: 15
    expense_constant:
      variable: {production: 15%, general: 4.5%, taxes_and_fees: 2.5%, profit: 5%}
      average_loss_cost: 225
      selected: 18
    reason: The expense constant is rounded to a dollar.
  comprehensive:
    name: Comprehensive
    column: Trucks, Tractors and Trailers Other Than Collision
  collision:
    name: Collision
    column: Trucks, Tractors and Trailers Collision
    modification: 0.95
    modification_reason: Our repair network has settled claims for less than the advisory level in each of five years.
    expenses: {production: 15%, general: 8.5%, taxes_and_fees: 2.5%, profit: 4%}

deviations:
  - {coverage: liability, territory: 101, deviation: -5%, reason: Our insureds there garage outside the city center.}
  - {class: Service, deviation: -4%, reason: Service fleets on our safety plan have fewer claims.}

rates:
  rule:
    number: 23
    title: Trucks, Tractors and Trailers
    text:
      - current: These rates are for the basic limit, and for a $500 deductible.
        revised: These annual rates are for the basic limit, and for a $500 deductible.
  current_rates: current-rates.csv
  current_class_factors: |
    Class      | Liability | Comprehensive | Collision
    Service    |      1.00 |          1.00 |      1.00
    Retail     |      1.40 |          1.15 |      1.15
    Commercial |      1.30 |          1.10 |      1.20

book:
  policies: policies.csv
  description: the policies in force on June 30, 2019
  cap_increase: 10%
