# The next edition gives only what differs. Every figure is simulated.
format: 1
include: ../current/manual.yaml
effective_date: 2027-01-01

constants:
  multi_car_credit: 18%
  passive_restraint_credit:

tables:
  base:
    data: |
      territory, bodily_injury, property_damage, comprehensive, collision
      01,        $441,          $301,            $131,          $489
      02,        $372,          $274,            $118,          $448
      03,        $279,          $220,            $156,          $401
  injury_limit:
    data: |
      injury_limit, factor
      25/50,        1.00
      50/100,       1.22
      100/300,      1.51
      250/500,      1.83
  mileage:
    title: Annual Mileage Factors
    rule: 7
    keys: [miles]
    ranges: [miles]
    data: |
      miles,            factor
      "Under 7,500",    0.92
      "7,500 - 14,999", 1.00
      "15,000+",        1.07

# Steps are changed, added and withdrawn by name.
steps:
  Passive restraints:
  Mileage: {times: mileage, round: 2, coverages: [bodily_injury, property_damage, collision], after: Class}

rules:
  2:
    text: |
      1. Rate each vehicle by the driver who uses it most.
      2. Leave out a driver who is excluded by endorsement.
      3. Count the points of the last five years.
  7: {title: Annual Mileage, text: Use the miles that the vehicle was driven in the last twelve months.}
