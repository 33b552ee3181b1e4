# The zone-rated revision as every state has it.
include: [experience.yaml, expenses.yaml, trend.yaml, development.yaml, class-plan.yaml, ../trend-examples.yaml]

line_of_business: Commercial Automobile
companion_filing: CA-2021-RZR1

circular:
  background:
    - From time to time we test the loss costs for long-haul trucks, tractors and trailers against their latest experience, and look again at how those risks are classified.

rule:
  number: 25
  title: Zone-rated Autos
  table: 25.E.
  text: E. Zone-rating Tables

bases:
  liability:
    current: 1,002
    basis: a $100,000 combined single limit
    revised_plan_aggregate: 19,940,219
  other-than-collision:
    current: 167
    basis: &vehicle a vehicle of age 1 to 3 that cost $15,001 to $20,000 new, with a $500 deductible
    revised_plan_aggregate: 2,181,722
  collision:
    current: 234
    basis: *vehicle
    revised_plan_aggregate: 7,496,382

columns:
  liability: {heading: "$100,000 Liability", coverage: liability}
  medical-payments: {heading: $500 Medical Payments, coverage: liability, relativity: 0.034}
  collision: {heading: $500 Deductible Collision, coverage: collision}
  comprehensive: {heading: $500 Deductible Comprehensive, coverage: other-than-collision}
