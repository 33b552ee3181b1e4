# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2019-11-01

confirmed:
  filing_number: x0f8c60dd22
  source_note: x22d28566d6
  circular.number: xb3cd7f8a8c
  review.evaluated: xc521253058
  review.last_revision_date: x1dbe21ee6c
  review.coverages.trucks-liability.experience: xf418c8457c
  review.coverages.trucks-otc.experience: x1ac75cf2c3
  review.coverages.trucks-collision.experience: x3fb37d1903
  review.coverages.private-passenger-liability.experience: x7227772266
  review.coverages.private-passenger-otc.experience: x8b59765493
  review.coverages.private-passenger-collision.experience: x9b7e94a051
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
  review.trend.claim_costs.trends.bodily-injury.selected_frequency: xe46a4e2094
  review.trend.claim_costs.trends.property-damage.selected_frequency: xe46a4e2094
  review.trend.frequencies.trucks.data: x9dbb02ae82
  review.trend.frequencies.private-passenger.data: xbbe3cc80bd
  review.trend.indices.data: x65c45bff4a
  review.trend.indices.blends.care.weights.medical: x8cf56b4ee2
  review.trend.indices.blends.care.weights.hospital: x8cf56b4ee2
  review.trend.indices.blends.trucks-pip.weights.care: x02f5dbaf8a
  review.trend.indices.blends.trucks-pip.weights.income: x61036fd5c3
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
  review.development.trucks-property-damage.triangle: x4aa0103308
  review.development.trucks-otc.triangle: x40efab7150
  review.development.trucks-collision.triangle: x0676f18b1c
  review.development.private-passenger-bodily-injury.triangle: x5aecf33cec
  review.development.private-passenger-property-damage.triangle: xd429366f17
  review.development.private-passenger-otc.triangle: xafd7a2d346
  review.development.private-passenger-collision.triangle: xd25f5ef7c4
  review.wind.trucks.history: x4ed18d52b6
  review.wind.private-passenger.history: xd4be43b3ca
  current_loss_costs: x0d41f8d23a
  territories.trucks-liability.experience: xab9dde9be9
  territories.trucks-otc.experience: x28ca94c654
  territories.trucks-collision.experience: xfca074c0c6
  territories.private-passenger-liability.experience: x883eb5a629
  territories.private-passenger-otc.experience: x48cd8b9d47
  territories.private-passenger-collision.experience: x0acc5e387e

rests_on:
  review.coverages.trucks-liability.experience:
    the average current loss cost: 205.00
  review.coverages.trucks-otc.experience:
    the average current loss cost: 117.20
  review.coverages.trucks-collision.experience:
    the average current loss cost: 171.00
  review.coverages.private-passenger-liability.experience:
    the average current loss cost: 183.40
  review.coverages.private-passenger-otc.experience:
    the average current loss cost: 111.20
  review.coverages.private-passenger-collision.experience:
    the average current loss cost: 249.20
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
