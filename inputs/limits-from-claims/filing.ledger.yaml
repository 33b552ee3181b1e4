# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2019-07-01

confirmed:
  filing_number: x32219caedd
  source_note: x86a297fbd0
  circular.number: x2b5af4efe3
  experience.accidents_from: x8599e7f37f
  experience.payments_from: xec20638707
  experience.through: xc7f899eb57
  experience.evaluated: x96465b3fa4
  claims: x3506804252
  tables.light-and-medium.nbara: x5878bddeb3
  tables.light-and-medium.truncation_point: xa0cabaa553
  tables.all-other.nbara: xeb6a1f7ee6
  tables.all-other.truncation_point: xa0cabaa553
  current_factors: xa5eca382b2
  alae.triangles.light-and-medium.alae: xd9a665f3fd
  alae.triangles.light-and-medium.indemnity: xd0f6e563dc
  alae.triangles.all-other.alae: xa8f64f74eb
  alae.triangles.all-other.indemnity: x8d4df67e9c
  alae.reason: xe756029130
  ulae.experience.bodily-injury: x3e51bf6ebf
  ulae.experience.property-damage: x3f0387aa94
  ulae.selected: xd48bce582d
  ulae.reason: x3f4e9effdf
  risk_load.target: x04271372cc
  risk_load.a: xa2f7ebeb7e
  risk_load.c: x27c1cbc6f5
  risk_load.d: xe46a4e2094
  risk_load.nbarc: x914567fb61
  trend.claim_costs: xf72febab01
  trend.selected: x04271372cc

rests_on:
  ulae.selected:
    the indication for the ULAE ratio: 8.83%
  ulae.reason:
    "`ulae.selected`": 8.75%
    the indication for the ULAE ratio: 8.83%
  trend.selected:
    the indication for the severity trend: 5.0%
