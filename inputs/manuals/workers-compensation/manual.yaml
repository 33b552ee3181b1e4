# A workers compensation manual. The book has a row for each class of a policy. Every figure is simulated.
format: 1
name: Workers Compensation Manual
issuer: Example Mutual Insurance Company (simulated data)
state: Anystate
effective_date: 2027-01-01

constants:
  loss_cost_multiplier: 1.385
  expense_constant: $200
  most_schedule_rating: 25%
  drug_free_credit: 5%
  terrorism_rate: 0.01
  minimum_premium_multiplier: 150
  highest_minimum_premium: $1,200

variables:
  rate: round(classes.loss_cost * loss_cost_multiplier, 2)
  units: if(classes.basis = "Per person", risk.persons, risk.payroll / 100)

tables:
  classes: {title: Class Loss Costs, rule: 1, data: classes.csv, keys: [class]}
  limits:
    title: Employers Liability Limits
    rule: 2
    keys: [limits]
    headings: {limits: Limits in thousands}
    data: |
      limits,         charge, minimum
      100/500/100,    0.0%,   $0
      500/500/500,    0.8%,   $75
      1000/1000/1000, 1.1%,   $120
  deductible:
    title: Deductible Credits
    rule: 3
    keys: [deductible]
    across: hazard_group
    by: {hazard_group: classes.hazard_group}
    data: |
      deductible, A,    B,    C,    D
      0,          0.0%, 0.0%, 0.0%, 0.0%
      500,        4.1%, 3.2%, 2.4%, 1.5%
      1000,       6.3%, 5.0%, 3.8%, 2.4%
      2500,       9.9%, 8.1%, 6.4%, 4.2%
  discount:
    title: Premium Discount
    rule: 5
    keys: [standard_premium]
    by: {standard_premium: standard}
    interpolate: {key: standard_premium, round: 0, each_additional: {per: 1000, add: $123}}
    data: |
      standard_premium, discount
      $0,               $0
      "$10,000",        $0
      "$200,000",       "$17,290"
      "$1,750,000",     "$192,440"

steps:
  - {name: Manual premium, start: risk.units * risk.rate, round: 0, id: manual, rule: 1}
  - {name: Deductible credit, plus: -round(manual * deductible)}

policy_steps:
  - {name: Increased limits, plus: "max(round(manual * limits.charge), limits.minimum)"}
  - {name: Drug-free workplace, times: 1 - drug_free_credit, when: risk.drug_free, round: 0}
  - {name: Experience rating, times: risk.modification, when: not(isblank(risk.modification)), round: 0, rule: 4}
  - name: Schedule rating
    times: 1 + max(-most_schedule_rating, min(most_schedule_rating, risk.schedule))
    round: 0
    id: standard
    rule: 4
  - {name: Premium discount, plus: -discount}
  - {name: Expense constant, plus: expense_constant}
  - name: Minimum premium
    at_least: min(highest_minimum_premium, round(max(risk.rate) * minimum_premium_multiplier) + expense_constant)
    rule: 6
  - {name: Terrorism, plus: sum(risk.payroll) / 100 * terrorism_rate, round: 0}

rules:
  1: {title: Classes and Rates, text: rules/1.md}
  2: {title: Employers Liability}
  3: {title: Deductibles, text: The deductible applies to each claim. Its credit goes by each class's hazard group.}
  4: {title: Experience and Schedule Rating, text: rules/4.md}
  5: {title: Premium Discount}
  6: {title: Minimum Premium, text: The class with the highest rate sets the minimum premium of the whole policy.}
