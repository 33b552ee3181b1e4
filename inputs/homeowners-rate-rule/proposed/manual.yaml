# What the actuary changes by hand. The filing computes the base rates and four tables. Every figure is simulated.
format: 1
include: ../current/manual.yaml
effective_date: 2027-07-01

constants: {policy_fee: $60}

tables:
  loyalty:
  roof_age:
    title: Roof Age
    rule: 307
    keys: [roof_age]
    ranges: [roof_age]
    data: |
      roof_age, factor
      0-5,      0.90
      6-15,     1.00
      16+,      1.15

steps:
  Loyalty:
  Roof age: {times: roof_age, round: 2, coverages: [wind], after: Roof type}

rules:
  307: {text: The roof's age is the whole years since it was last replaced.}
  309: {text: Count the paid claims of the last three years. Leave out those for wind and hail.}
  311:
