# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2019-10-01

confirmed:
  filing_number: x6624746f9c
  source_note: x19af723f66
  circular.number: xd69b4b1070
  circular.background: x8e738cbcc3
  circular.references: x2f3771636b
  circular.prior_revisions: x548542b0ff
  notes: x850d004281
  market: xdcda65606e
  review.evaluated: xc521253058
  review.last_revision_date: x41049fe27c
  review.coverages.trucks-liability.experience: x2c51b13bb1
  review.coverages.trucks-liability.selected: x7280d0b19c
  review.coverages.trucks-liability.selected.reason: xbe03cfdc1f
  review.coverages.trucks-pip.experience: xb8a93cfd6c
  review.coverages.trucks-pip.selected: x7280d0b19c
  review.coverages.trucks-pip.selected.reason: xbe03cfdc1f
  review.coverages.trucks-otc.experience: x20a274bebb
  review.coverages.trucks-collision.experience: x63a1302325
  review.coverages.private-passenger-liability.experience: xab62ed9f60
  review.coverages.private-passenger-pip.experience: xeada89184a
  review.coverages.private-passenger-otc.experience: xcfbb345412
  review.coverages.private-passenger-collision.experience: x8190438e15
  review.coverages.private-passenger-collision.selected: x7280d0b19c
  review.coverages.private-passenger-collision.selected.reason: xbe03cfdc1f
  review.expenses.bodily-injury.experience: xfc0c661a27
  review.expenses.bodily-injury.selected_ratio: x95309caacd
  review.expenses.bodily-injury.reason: xf3ab6b4204
  review.expenses.property-damage.experience: x60335ed6f5
  review.expenses.property-damage.selected_ratio: xa3f8a6774e
  review.expenses.property-damage.reason: xf3ab6b4204
  review.expenses.physical-damage.experience: x0c2ad59f04
  review.expenses.physical-damage.selected_factor: x5dae4ab8d4
  review.expenses.physical-damage.reason: xf3ab6b4204
  review.trend.claim_costs.multistate: x10a4995b62
  review.trend.claim_costs.state: xfbc4819ab5
  review.trend.claim_costs.trends.bodily-injury.selected_frequency: xe46a4e2094
  review.trend.claim_costs.trends.bodily-injury.state_claims: x3424d74df2
  review.trend.claim_costs.trends.property-damage.selected_frequency: xe46a4e2094
  review.trend.claim_costs.trends.property-damage.state_claims: x533b0c575e
  review.trend.frequencies.trucks.data: x9dbb02ae82
  review.trend.frequencies.private-passenger.data: xbbe3cc80bd
  review.trend.indices.data: x65c45bff4a
  review.trend.indices.blends.care.weights.medical: x8cf56b4ee2
  review.trend.indices.blends.care.weights.hospital: x8cf56b4ee2
  review.trend.indices.blends.trucks-pip.weights.care: x4e2bcc9d20
  review.trend.indices.blends.trucks-pip.weights.income: x434cb4025a
  review.trend.indices.blends.private-passenger-pip.weights.care: xd06842317b
  review.trend.indices.blends.private-passenger-pip.weights.income: x51379238c3
  review.trend.deductibles.trucks-otc.frequency: xf7df6dd923
  review.trend.deductibles.trucks-otc.severity: x28306cd2d3
  review.trend.deductibles.trucks-otc.shares: x80dabc5344
  review.trend.deductibles.trucks-otc.selected_severity: xdfcc9d843c
  review.trend.deductibles.trucks-otc.selected_frequency: xe46a4e2094
  review.trend.deductibles.trucks-otc.reason: xd9998c021f
  review.trend.deductibles.trucks-collision.frequency: x02804abd90
  review.trend.deductibles.trucks-collision.severity: xadd81364b5
  review.trend.deductibles.trucks-collision.shares: xfee9e9af5b
  review.trend.deductibles.trucks-collision.selected_severity: x04271372cc
  review.trend.deductibles.trucks-collision.selected_frequency: xe46a4e2094
  review.trend.deductibles.trucks-collision.reason: xd9998c021f
  review.trend.deductibles.private-passenger-otc.frequency: xed1d4eaea2
  review.trend.deductibles.private-passenger-otc.severity: xafd5bc65a8
  review.trend.deductibles.private-passenger-otc.shares: xff2fc74198
  review.trend.deductibles.private-passenger-otc.selected_severity: xdd342fc166
  review.trend.deductibles.private-passenger-otc.selected_frequency: xe46a4e2094
  review.trend.deductibles.private-passenger-otc.reason: xd9998c021f
  review.trend.deductibles.private-passenger-collision.frequency: x9950182a48
  review.trend.deductibles.private-passenger-collision.severity: xa5c091b001
  review.trend.deductibles.private-passenger-collision.shares: xf566ae335e
  review.trend.deductibles.private-passenger-collision.selected_severity: x13fb550f33
  review.trend.deductibles.private-passenger-collision.selected_frequency: xe46a4e2094
  review.trend.deductibles.private-passenger-collision.reason: xd9998c021f
  review.trend.ocn.trucks.relativities: xd1caa58459
  review.trend.ocn.trucks.selected: x4c8761774b
  review.trend.ocn.private-passenger.relativities: x6f95399917
  review.trend.ocn.private-passenger.selected: x0a5455b4b6
  review.trend.price_index.data: x9589d511e7
  review.development.trucks-bodily-injury.triangle: xe805cb1e7b
  review.development.trucks-bodily-injury.state.triangle: x56886b4e67
  review.development.trucks-property-damage.triangle: x4aa0103308
  review.development.trucks-property-damage.state.triangle: xc1f77b7301
  review.development.trucks-otc.triangle: x40efab7150
  review.development.trucks-collision.triangle: x0676f18b1c
  review.development.private-passenger-bodily-injury.triangle: x5aecf33cec
  review.development.private-passenger-bodily-injury.state.triangle: xdf5c4a698f
  review.development.private-passenger-property-damage.triangle: xd429366f17
  review.development.private-passenger-property-damage.state.triangle: x0836a69788
  review.development.private-passenger-otc.triangle: xafd7a2d346
  review.development.private-passenger-collision.triangle: xd25f5ef7c4
  review.development.trucks-pip.triangle: x256f5f978b
  review.development.private-passenger-pip.triangle: xd560019024
  review.wind.trucks.history: x2718a07c89
  review.wind.private-passenger.history: x020ddc7aef
  current_loss_costs: xd7464a6d5b
  territories.trucks-liability.experience: xcff79c04bc
  territories.trucks-pip.experience: x51d31c036e
  territories.private-passenger-liability.experience: xd7ca7343ef
  territories.private-passenger-pip.experience: x35a333f982
  territories.trucks-otc.experience: x3199132be9
  territories.trucks-collision.experience: x32128dafa5
  territories.private-passenger-otc.experience: x5754a34902
  territories.private-passenger-collision.experience: xbaf6b8e919
  loss_cost_pages.stated_loss_costs: x9a15fa9b18
  non_ownership.classes: xab711b4bc7
  non_ownership.current_classes: x7a0393494b
  non_ownership.stated_model: x44430fefc6
  non_ownership.model_test: xdfc9701e72
  non_ownership.review.evaluated: x3da0535121
  non_ownership.review.coverages.liability.experience: x31634c854d
  non_ownership.review.expenses.bodily-injury.experience: xad2e4b71f8
  non_ownership.review.expenses.bodily-injury.selected_ratio: x3dd286c770
  non_ownership.review.expenses.bodily-injury.reason: xf3ab6b4204
  non_ownership.review.expenses.property-damage.experience: x2a42e497d3
  non_ownership.review.expenses.property-damage.selected_ratio: xb4f2182b24
  non_ownership.review.trend.claim_costs.multistate: x48ca95b16e
  non_ownership.review.trend.claim_costs.trends.bodily-injury.selected_frequency: xe46a4e2094
  non_ownership.review.trend.claim_costs.trends.property-damage.selected_frequency: xe46a4e2094
  non_ownership.review.development.bodily-injury.triangle: x7ca8b62aea
  non_ownership.review.development.property-damage.triangle: x1ad2edda20
  non_ownership.stated_change: x212a77f5f7
  motorists.classes.other-than-private-passenger-types.uninsured.experience: x9d86b79f2a
  motorists.classes.other-than-private-passenger-types.uninsured.development.triangle: x05c55a8c79
  motorists.classes.other-than-private-passenger-types.underinsured.experience: xf8bdb8662b
  motorists.classes.other-than-private-passenger-types.underinsured.development.triangle: x3b516d261f
  motorists.classes.other-than-private-passenger-types.underinsured.development.state.triangle: xae03591147
  motorists.classes.private-passenger-types.uninsured.experience: x37c1ac193c
  motorists.classes.private-passenger-types.uninsured.development.triangle: x06e7ba714d
  motorists.classes.private-passenger-types.underinsured.experience: x8b2fffc545
  motorists.classes.private-passenger-types.underinsured.development.triangle: xf0301a4fcf
  motorists.classes.private-passenger-types.underinsured.development.state.triangle: xdf7924e866
  motorists.uninsured.evaluated: xc521253058
  motorists.uninsured.claim_costs.data: x2bf68027e3
  motorists.uninsured.selected_severity: x6812b188aa
  motorists.uninsured.selected_frequency: xe46a4e2094
  motorists.uninsured.cap: x61036fd5c3
  motorists.uninsured.reason: x36de1013db
  motorists.uninsured.tables.single-limits.values: xd7446b8d5e
  motorists.uninsured.tables.split-limits.values: xc045594e1c
  motorists.underinsured.evaluated: xd078ca829b
  motorists.underinsured.claim_costs.data: x038f0fe0cc
  motorists.underinsured.selected_severity: x976336057c
  motorists.underinsured.tables.single-limits.values: xc6d72ee15a
  motorists.underinsured.tables.split-limits.values: x9d85362f8c
  stated_aggregate_loss_costs: xe6ff35d2a2
  supplement.prior_trends: xa3bc6ee8d5
  supplement.prior_ocn_trends.trucks-other-than-collision: xbc997b1eb4
  supplement.prior_ocn_trends.trucks-collision: xc044dc296c
  supplement.prior_ocn_trends.private-passenger-other-than-collision: xd55c426adc
  supplement.prior_ocn_trends.private-passenger-collision: x3d38760b6d
  supplement.prior_development: x7e5153f3f7
  supplement.prior_expense_factors.bodily-injury: xe0f1eab8fe
  supplement.prior_expense_factors.property-damage: x358188003a
  supplement.prior_expense_factors.physical-damage: x19c1697c9c
  supplement.stated_claim_cost_trends: xe85032b657
  supplement.stated_price_changes: x0c4767bdd2
  supplement.notes: x3b2f51a0ef
  support.stated-aggregate-loss-costs: x3a8206d096
  support.stated-loss-costs: xc243c8c3f8
  support.stated-model: xa644aa81fa
  support.stated-intermediate-loss-cost: x004313a6cd
  support.stated-change: x10104b3843
  support.stated-claim-cost-trends: x6715c8c772
  support.stated-price-changes: x70e24f378d
  checks.accept.1: x1dd4d0ce7f
  checks.accept.2: x0ee54685e6

rests_on:
  review.coverages.trucks-liability.experience:
    the average current loss cost: 185.00
  review.coverages.trucks-liability.selected:
    "the indication for the change for \"Trucks, Tractors and Trailers Liability\"": +0.4%
  review.coverages.trucks-liability.selected.reason:
    "`review.coverages.trucks-liability.selected.change`": 0%
    "the indication for the change for \"Trucks, Tractors and Trailers Liability\"": +0.4%
  review.coverages.trucks-pip.experience:
    the average current loss cost: 24.84
  review.coverages.trucks-pip.selected:
    "the indication for the change for \"Trucks, Tractors and Trailers Personal Injury Protection\"": +1.9%
  review.coverages.trucks-pip.selected.reason:
    "`review.coverages.trucks-pip.selected.change`": 0%
    "the indication for the change for \"Trucks, Tractors and Trailers Personal Injury Protection\"": +1.9%
  review.coverages.trucks-otc.experience:
    the average current loss cost: 131.05
  review.coverages.trucks-collision.experience:
    the average current loss cost: 170.37
  review.coverages.private-passenger-liability.experience:
    the average current loss cost: 193.89
  review.coverages.private-passenger-pip.experience:
    the average current loss cost: 60.05
  review.coverages.private-passenger-otc.experience:
    the average current loss cost: 129.47
  review.coverages.private-passenger-collision.experience:
    the average current loss cost: 262.11
  review.coverages.private-passenger-collision.selected:
    "the indication for the change for \"Private Passenger Types Collision\"": -0.8%
  review.coverages.private-passenger-collision.selected.reason:
    "`review.coverages.private-passenger-collision.selected.change`": 0%
    "the indication for the change for \"Private Passenger Types Collision\"": -0.8%
  review.expenses.bodily-injury.selected_ratio:
    "the indication for the expense load for \"Bodily Injury\"": 7.6%
  review.expenses.bodily-injury.reason:
    "`review.expenses.bodily-injury.selected_ratio`": 7.5%
    "the indication for the expense load for \"Bodily Injury\"": 7.6%
  review.expenses.property-damage.selected_ratio:
    "the indication for the expense load for \"Property Damage\"": 10.1%
  review.expenses.property-damage.reason:
    "`review.expenses.property-damage.selected_ratio`": 10.0%
    "the indication for the expense load for \"Property Damage\"": 10.1%
  review.expenses.physical-damage.selected_factor:
    "the indication for the expense load for \"Physical Damage\"": 1.131
  review.expenses.physical-damage.reason:
    "`review.expenses.physical-damage.selected_factor`": 1.130
    "the indication for the expense load for \"Physical Damage\"": 1.131
  review.trend.deductibles.trucks-otc.selected_severity:
    "the indication for the claim cost trend for \"Trucks, Tractors and Trailers Other Than Collision\"": 7.0%
  review.trend.deductibles.trucks-otc.reason:
    "`review.trend.deductibles.trucks-otc.selected_severity`": 7.0%
    "the indication for the claim cost trend for \"Trucks, Tractors and Trailers Other Than Collision\"": 7.0%
  review.trend.deductibles.trucks-collision.selected_severity:
    "the indication for the claim cost trend for \"Trucks, Tractors and Trailers Collision\"": 5.0%
  review.trend.deductibles.trucks-collision.reason:
    "`review.trend.deductibles.trucks-collision.selected_severity`": 5.0%
    "the indication for the claim cost trend for \"Trucks, Tractors and Trailers Collision\"": 5.0%
  review.trend.deductibles.private-passenger-otc.selected_severity:
    "the indication for the claim cost trend for \"Private Passenger Types Other Than Collision\"": 6.5%
  review.trend.deductibles.private-passenger-otc.reason:
    "`review.trend.deductibles.private-passenger-otc.selected_severity`": 6.5%
    "the indication for the claim cost trend for \"Private Passenger Types Other Than Collision\"": 6.5%
  review.trend.deductibles.private-passenger-collision.selected_severity:
    "the indication for the claim cost trend for \"Private Passenger Types Collision\"": 4.5%
  review.trend.deductibles.private-passenger-collision.reason:
    "`review.trend.deductibles.private-passenger-collision.selected_severity`": 4.5%
    "the indication for the claim cost trend for \"Private Passenger Types Collision\"": 4.5%
  review.trend.ocn.trucks.selected:
    "the indication for the OCN trend for \"Trucks, Tractors and Trailers Other Than Collision\"": 1.0%
    "the indication for the OCN trend for \"Trucks, Tractors and Trailers Collision\"": 1.6%
  review.trend.ocn.private-passenger.selected:
    "the indication for the OCN trend for \"Private Passenger Types Other Than Collision\"": 1.1%
    "the indication for the OCN trend for \"Private Passenger Types Collision\"": 0.6%
  non_ownership.classes:
    the average current loss cost: 250.29
  non_ownership.review.expenses.bodily-injury.selected_ratio:
    "the indication for the expense load for \"Bodily Injury\"": 8.7%
  non_ownership.review.expenses.bodily-injury.reason:
    "`non_ownership.review.expenses.bodily-injury.selected_ratio`": 8.5%
    "the indication for the expense load for \"Bodily Injury\"": 8.7%
  non_ownership.review.expenses.property-damage.selected_ratio:
    "the indication for the expense load for \"Property Damage\"": 11.0%
  non_ownership.stated_change:
    the average change of the classes: +164.6%
  motorists.classes.other-than-private-passenger-types.uninsured.experience:
    the average current loss cost: 7.75
  motorists.classes.other-than-private-passenger-types.underinsured.experience:
    the average current loss cost: 12.70
  motorists.classes.private-passenger-types.uninsured.experience:
    the average current loss cost: 7.75
  motorists.classes.private-passenger-types.underinsured.experience:
    the average current loss cost: 12.70
  motorists.uninsured.selected_severity:
    the indication for the uninsured claim cost trend: 3.6%
  motorists.uninsured.cap:
    "the indication for \"Uninsured Motorists, Trucks, Tractors and Trailers\"": +29.6%
    "the indication for \"Uninsured Motorists, Private Passenger Types\"": -30.6%
  motorists.uninsured.reason:
    "`motorists.uninsured.cap`": 25%
    "the indication for \"Uninsured Motorists, Trucks, Tractors and Trailers\"": +29.6%
    "the indication for \"Uninsured Motorists, Private Passenger Types\"": -30.6%
    "`motorists.uninsured.selected_severity`": 3.6%
    the indication for the uninsured claim cost trend: 3.6%
  motorists.underinsured.selected_severity:
    the indication for the underinsured claim cost trend: 4.0%
  stated_aggregate_loss_costs:
    "the review's own for trucks-liability": 14,870,515
    "the review's own for private-passenger-liability": 2,792,117
    "the review's own for trucks-tractors-and-trailers-motorists": 1,163,096
    "the review's own for private-passenger-types-motorists": 509,379
