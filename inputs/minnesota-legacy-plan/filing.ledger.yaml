# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2023-12-01

confirmed:
  filing_number: x5527f557a8
  source_note: x5e73a78702
  circular.number: x0270047a35
  circular.notes: x0db16bb300
  circular.references: xe5cc74692d
  companion.filing_number: x08c2e0542d
  companion.loss_costs: xffacf039d1
  companion.stated_change: x6c35af4c5f
  coverages.trucks-liability.current_plan_aggregate: xc7084f78e1
  coverages.trucks-liability.legacy_plan_aggregate: x0b1a48fdd0
  coverages.trucks-liability.territories: x754ecc412e
  coverages.private-passenger-liability.current_plan_aggregate: x64013d244e
  coverages.private-passenger-liability.legacy_plan_aggregate: x95cbd99e02
  coverages.private-passenger-liability.territories: x179e62c9e9
  coverages.trucks-otc.current_plan_aggregate: x5be6296bb1
  coverages.trucks-otc.legacy_plan_aggregate: xb0aea80219
  coverages.trucks-otc.territories: x1fdbd13aa5
  coverages.trucks-collision.current_plan_aggregate: x0a29532bda
  coverages.trucks-collision.legacy_plan_aggregate: x829010afeb
  coverages.trucks-collision.territories: x0bce7a9b8d
  coverages.private-passenger-otc.current_plan_aggregate: xcd6ce11441
  coverages.private-passenger-otc.legacy_plan_aggregate: x081e45d092
  coverages.private-passenger-otc.territories: xda9f849a75
  coverages.private-passenger-collision.current_plan_aggregate: x488a1f81dd
  coverages.private-passenger-collision.legacy_plan_aggregate: xfcf1669e32
  coverages.private-passenger-collision.territories: x088cf3608a
  current_loss_costs: xa5b1ae950b
  stated_overall_change: x8b042a3be3
  loss_cost_pages.stated_loss_costs: x0e1ecaaefe
  hired_autos.stated_loss_cost: x033319be6e
  hired_autos.stated_tables: xba1cf44e70
  support.stated-change: xacf60e07b5
  support.stated-overall-change: xc4192a7520
  support.stated-loss-costs: xfc6a183b8f
  support.stated-loss-cost: x8634a2fff8
  support.stated-tables: xd2725e2974

rests_on:
  companion.stated_change:
    "the companion's average loss cost": 246.68
  stated_overall_change:
    "the change for \"Trucks, Tractors and Trailers Liability\"": +7.6%
    "the change for \"Private Passenger Types Liability\"": -4.8%
    "the change for \"Trucks, Tractors and Trailers Other Than Collision\"": +3.9%
    "the change for \"Trucks, Tractors and Trailers Collision\"": +12.2%
    "the change for \"Private Passenger Types Other Than Collision\"": +3.1%
    "the change for \"Private Passenger Types Collision\"": +10.1%
  loss_cost_pages.stated_loss_costs:
    "the companion's average loss cost": 246.68
  hired_autos.stated_loss_cost:
    "the companion's average loss cost": 246.68
