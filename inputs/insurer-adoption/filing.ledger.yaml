# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2019-11-01

confirmed:
  filing_number: x10383c8d40
  source_note: xb805365600
  advisory.filing_number: x6624746f9c
  advisory.loss_costs: xfb9c2c2afb
  expenses.production: xc560761580
  expenses.general: x3dd286c770
  expenses.taxes_and_fees: x47c5f4142b
  expenses.profit: x04271372cc
  coverages.liability.expense_constant.variable.production: xc560761580
  coverages.liability.expense_constant.variable.general: x13fb550f33
  coverages.liability.expense_constant.variable.taxes_and_fees: x47c5f4142b
  coverages.liability.expense_constant.variable.profit: x04271372cc
  coverages.liability.expense_constant.average_loss_cost: x060733242e
  coverages.liability.expense_constant.selected: x0eb85c24dd
  coverages.liability.current_expense_constant: xd2592163ab
  coverages.liability.reason: xc4f986401f
  coverages.collision.modification: xfcceabb2fc
  coverages.collision.modification_reason: x9739e6043c
  coverages.collision.expenses.production: xc560761580
  coverages.collision.expenses.general: x3dd286c770
  coverages.collision.expenses.taxes_and_fees: x47c5f4142b
  coverages.collision.expenses.profit: x976336057c
  deviations: x4866ae4d60
  rates.current_rates: x99eb9e2b35
  rates.current_class_factors: x6e9dfd0d1a
  book.policies: x375b6e5e3d
  book.description: x0bf11afd5e
  book.cap_increase: xa3f8a6774e

rests_on:
  advisory.loss_costs:
    the table that it takes: xb0df66de89
  coverages.liability.expense_constant.selected:
    "the formula's constant": 17.87
  coverages.liability.reason:
    "`coverages.liability.expense_constant.selected`": 18
    "the formula's constant": 17.87
  coverages.collision.modification:
    "the indication for the modification of \"Collision\"": 1.000
  coverages.collision.modification_reason:
    "`coverages.collision.modification`": 0.95
    "the indication for the modification of \"Collision\"": 1.000
  deviations:
    the indication for the deviation for 101: 0.0%
    the indication for the deviation for Service: 0.0%
