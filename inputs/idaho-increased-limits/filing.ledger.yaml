# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2019-07-01

confirmed:
  filing_number: x5443e51d8b
  source_note: x9c2cc23fcb
  circular.number: x3e8bc85cb6
  circular.background: xaa26877ee3
  circular.references: x122acb1fec
  circular.prior_revisions: x9304880d0a
  experience.accidents_from: x8599e7f37f
  experience.payments_from: xec20638707
  experience.through: xc7f899eb57
  experience.evaluated: x96465b3fa4
  tables.light-and-medium.weight: xd45e97d33e
  tables.light-and-medium.nbara: x5878bddeb3
  tables.light-and-medium.truncation_point: x22567af5c4
  tables.light-and-medium.stated: xd26b6bbf82
  tables.heavy.weight: x00795f7317
  tables.heavy.nbara: xb96f442050
  tables.heavy.truncation_point: x9e339b561e
  tables.heavy.stated: x28276af8c7
  tables.extra-heavy.weight: x95e1bb45f0
  tables.extra-heavy.nbara: x38a208aebd
  tables.extra-heavy.truncation_point: x22567af5c4
  tables.extra-heavy.stated: xa8c48691c8
  tables.zone-rated.weight: x336c6d2b57
  tables.zone-rated.nbara: x9912df570b
  tables.zone-rated.truncation_point: x9e339b561e
  tables.zone-rated.stated: x8d93039ea1
  tables.zone-rated.selected: x7e055a0415
  tables.zone-rated.selected.reason: x033c5da31f
  tables.all-other.weight: x8d6543c46a
  tables.all-other.nbara: xeb6a1f7ee6
  tables.all-other.truncation_point: x926789f1eb
  tables.all-other.stated: x99305c8ec0
  current_factors: xde20e186a5
  limit_weights: x07af4abb3a
  stated_empirical_severities: xc165e25a97
  alae.stated_ratios: xad78c5dc7c
  alae.reason: xe756029130
  ulae.experience.bodily-injury: x3e51bf6ebf
  ulae.experience.property-damage: x3f0387aa94
  ulae.selected: xd48bce582d
  ulae.reason: x3f4e9effdf
  risk_load.stated_lambda: x09ebd5a2fe
  risk_load.target: x3cd97429b9
  risk_load.a: xa2f7ebeb7e
  risk_load.c: x27c1cbc6f5
  risk_load.d: xe46a4e2094
  risk_load.nbarc: x914567fb61
  trend.claim_costs: xf72febab01
  trend.claims.1-000-000-bodily-injury: x6b6a4a1419
  trend.claims.total-limits-bodily-injury: x6b6a4a1419
  trend.claims.total-limits-property-damage: x37e24126f7
  trend.selected: x04271372cc
  trend.reason: x7882c999f6
  support.stated: x05b1c6c246
  support.stated-empirical-severities: x1355bddb4e
  support.stated-ratios: xb54dbc05d5
  support.stated-lambda: xc581588e5f

rests_on:
  tables.light-and-medium.stated:
    the selected trend: 5.0%
    the assumed effective date: 2019-04-01
    the end of the experience: 2017-06-30
  tables.heavy.stated:
    the selected trend: 5.0%
    the assumed effective date: 2019-04-01
    the end of the experience: 2017-06-30
  tables.extra-heavy.stated:
    the selected trend: 5.0%
    the assumed effective date: 2019-04-01
    the end of the experience: 2017-06-30
  tables.zone-rated.stated:
    the selected trend: 5.0%
    the assumed effective date: 2019-04-01
    the end of the experience: 2017-06-30
  tables.zone-rated.selected:
    the indicated change for Zone-rated: -2.6%
  tables.zone-rated.selected.reason:
    the indicated change for Zone-rated: -2.6%
  tables.all-other.stated:
    the selected trend: 5.0%
    the assumed effective date: 2019-04-01
    the end of the experience: 2017-06-30
  current_factors:
    "the indication for the factor of \"Zone-rated\" at $25,000": 0.66
    "the indication for the factor of \"Zone-rated\" at $65,000": 0.88
    "the indication for the factor of \"Zone-rated\" at $100,000": 1.00
    "the indication for the factor of \"Zone-rated\" at $125,000": 1.07
    "the indication for the factor of \"Zone-rated\" at $150,000": 1.12
    "the indication for the factor of \"Zone-rated\" at $200,000": 1.21
    "the indication for the factor of \"Zone-rated\" at $250,000": 1.29
    "the indication for the factor of \"Zone-rated\" at $300,000": 1.36
    "the indication for the factor of \"Zone-rated\" at $350,000": 1.42
    "the indication for the factor of \"Zone-rated\" at $400,000": 1.47
    "the indication for the factor of \"Zone-rated\" at $500,000": 1.56
    "the indication for the factor of \"Zone-rated\" at $600,000": 1.64
    "the indication for the factor of \"Zone-rated\" at $750,000": 1.74
    "the indication for the factor of \"Zone-rated\" at $1,000,000": 1.87
    "the indication for the factor of \"Zone-rated\" at $1,500,000": 2.06
    "the indication for the factor of \"Zone-rated\" at $2,000,000": 2.19
    "the indication for the factor of \"Zone-rated\" at $2,500,000": 2.30
    "the indication for the factor of \"Zone-rated\" at $3,000,000": 2.39
    "the indication for the factor of \"Zone-rated\" at $5,000,000": 2.67
    "the indication for the factor of \"Zone-rated\" at $7,500,000": 2.93
    "the indication for the factor of \"Zone-rated\" at $10,000,000": 3.15
  stated_empirical_severities:
    the selected trend: 5.0%
    the assumed effective date: 2019-04-01
    the end of the experience: 2017-06-30
  ulae.selected:
    the indication for the ULAE ratio: 8.83%
  ulae.reason:
    "`ulae.selected`": 8.75%
    the indication for the ULAE ratio: 8.83%
  risk_load.stated_lambda:
    the target: 6.0%
  trend.selected:
    the indication for the severity trend: 5.0%
  trend.reason:
    "`trend.selected`": 5.0%
    the indication for the severity trend: 5.0%
