# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2022-04-01

confirmed:
  filing_number: x8b31de2d9d
  source_note: xa7bf749498
  circular.number: x86e9354cf8
  circular.background: x0980772bf1
  circular.references: xc20e563c0a
  companion_filing: x37a2f05cf4
  review.evaluated: xaf16af9393
  review.coverages.liability.experience: x3c31c194bc
  review.coverages.other-than-collision.experience: xb5623dce35
  review.coverages.collision.experience: xc807062b5b
  review.expenses.bodily-injury.experience: xb83fa827a2
  review.expenses.bodily-injury.selected_ratio: x95309caacd
  review.expenses.property-damage.experience: xe9d7c2331b
  review.expenses.property-damage.selected_ratio: xa3f8a6774e
  review.expenses.property-damage.reason: xf3ab6b4204
  review.expenses.physical-damage.experience: x96af12ccda
  review.expenses.physical-damage.selected_factor: x5dae4ab8d4
  review.trend.claim_costs.multistate: xaa20e77399
  review.trend.claim_costs.trends.bodily-injury.selected_frequency: xe46a4e2094
  review.trend.claim_costs.trends.property-damage.selected_frequency: xe46a4e2094
  review.trend.frequencies.trucks.data: x94b1c8f6d5
  review.trend.deductibles.other-than-collision.frequency: x3ca69ce3e5
  review.trend.deductibles.other-than-collision.severity: x1c6fe374b0
  review.trend.deductibles.other-than-collision.shares: x69931d789e
  review.trend.deductibles.other-than-collision.selected_severity: xdd342fc166
  review.trend.deductibles.other-than-collision.selected_frequency: xe46a4e2094
  review.trend.deductibles.other-than-collision.reason: xd9998c021f
  review.trend.deductibles.collision.frequency: x7caf525d13
  review.trend.deductibles.collision.severity: x39969ab1c6
  review.trend.deductibles.collision.shares: x2ba19bb5fc
  review.trend.deductibles.collision.selected_severity: x13fb550f33
  review.trend.deductibles.collision.selected_frequency: xe46a4e2094
  review.trend.deductibles.collision.reason: xd9998c021f
  review.trend.ocn.trucks.relativities: x220426a911
  review.trend.ocn.trucks.selected: xa0f05260b9
  review.trend.price_index.data: xe3fe4f1561
  review.development.bodily-injury.triangle: x0afe8b7c04
  review.development.property-damage.triangle: x1b5d82c360
  review.development.other-than-collision.triangle: x69b70a822a
  review.development.collision.triangle: xa2f1085127
  bases.liability.current: x06536f9393
  bases.liability.revised_plan_aggregate: x575bb1bcda
  bases.other-than-collision.current: x2d488919b6
  bases.other-than-collision.revised_plan_aggregate: x214b55b5f3
  bases.collision.current: x9dcfd88d4c
  bases.collision.revised_plan_aggregate: x68f632a583
  class_plan.combinations: x2a651be7e6
  class_plan.metropolitan: x6925a6f6d1
  class_plan.others.primary-factors: xe43ac26c35
  class_plan.others.fleet-factors: x4ee279fe8a
  stated_state_changes: x56c0503080
  support.stated-state-changes: xbfda4e1e46
  checks.accept.1: x49c9c560db

rests_on:
  review.coverages.liability.experience:
    the average current loss cost: 1,002.00
  review.coverages.other-than-collision.experience:
    the average current loss cost: 167.00
  review.coverages.collision.experience:
    the average current loss cost: 234.00
  review.expenses.bodily-injury.selected_ratio:
    "the indication for the expense load for \"Bodily Injury\"": 7.5%
  review.expenses.property-damage.selected_ratio:
    "the indication for the expense load for \"Property Damage\"": 10.5%
  review.expenses.property-damage.reason:
    "`review.expenses.property-damage.selected_ratio`": 10.0%
    "the indication for the expense load for \"Property Damage\"": 10.5%
  review.expenses.physical-damage.selected_factor:
    "the indication for the expense load for \"Physical Damage\"": 1.130
  review.trend.deductibles.other-than-collision.selected_severity:
    "the indication for the claim cost trend for \"Other Than Collision\"": 6.5%
  review.trend.deductibles.other-than-collision.reason:
    "`review.trend.deductibles.other-than-collision.selected_severity`": 6.5%
    "the indication for the claim cost trend for \"Other Than Collision\"": 6.5%
  review.trend.deductibles.collision.selected_severity:
    "the indication for the claim cost trend for \"Collision\"": 4.5%
  review.trend.deductibles.collision.reason:
    "`review.trend.deductibles.collision.selected_severity`": 4.5%
    "the indication for the claim cost trend for \"Collision\"": 4.5%
  review.trend.ocn.trucks.selected:
    "the indication for the OCN trend for \"Trucks, Tractors and Trailers Other Than Collision\"": 0.9%
    "the indication for the OCN trend for \"Trucks, Tractors and Trailers Collision\"": 1.5%
  bases.liability.revised_plan_aggregate:
    the aggregate under the current plan: 18,827,766
  bases.other-than-collision.revised_plan_aggregate:
    the aggregate under the current plan: 2,336,949
  bases.collision.revised_plan_aggregate:
    the aggregate under the current plan: 7,114,444
  stated_state_changes:
    the change in the base for Liability: +40.4%
    the change in the base for Other Than Collision: +34.1%
    the change in the base for Collision: +23.9%
