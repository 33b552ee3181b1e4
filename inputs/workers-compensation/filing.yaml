# A line and a method that the program knows nothing of: every figure comes from the formulas in these files.
format: 1
kind: custom
include: [experience.yaml, benefits.yaml, indication.yaml, classes.yaml]

issuer:
  name: Example Rating Bureau
  address: [1 Sample Plaza, Anytown, bureau.example]
  notice: An example from a fictional issuer, with simulated data. It has not been filed anywhere.
  actuaries: [The Chief Actuary]
  contacts:
    - {topic: Methods and figures, name: Actuarial Services, reach: actuarial@bureau.example}

state: Anystate
line_of_business: Workers Compensation
subject: Loss Costs
filing_number: EX-2026-WC
date: 2026-08-14
effective_date: 2027-01-01
manual: {name: Workers Compensation Manual}
source_note: This package is an example. All of its data is simulated, and its issuer, state and law are fictional.

circular:
  number: EX-2026-11
  regime: reference-filing
  background:
    - >
      The legislature has raised the most that an injured worker can be paid in a week, for injuries from the
      effective date on. This filing prices that change together with the yearly review of the experience.

overall_change: =indication.change

rules:
  - number: 1
    title: Advisory Loss Costs
    text: Each loss cost is for $100 of payroll, and includes all loss adjustment expense.
    tables:
      loss-costs:
        title: Loss Costs by Class
        columns:
          description: {proposed: classes.description}
          loss-cost: {heading: Loss Cost, current: classes.current, proposed: classes.proposed}
