format: 1
kind: insurer-own-experience
include: ../shared/insurer.yaml

state: Anystate
line_of_business: Homeowners
filing_number: EXM-2026-HO1
date: 2026-05-18
effective_date: 2026-10-01
manual: {name: Homeowners Rate Manual}
source_note: This package is an example. The insurer and the state are fictional, and all of the data is simulated.

letter:
  to: [Property and Casualty Rate Review, Anystate Insurance Department]

coverages:
  property:
    name: Property
    experience: |
      year_ending | earned_premium | exposures | claims | weight
      2021        |      9,120,000 |     8,210 |    402 |    10%
      2022        |      9,790,000 |     8,440 |    431 |    15%
      2023        |     10,710,000 |     8,730 |    419 |    20%
      2024        |     11,760,000 |     8,990 |    468 |    25%
      2025        |     12,830,000 |     9,260 |    455 |    30%
    rate_changes: |
      effective_date | change
      2022-04-01     |  +4.0%
      2024-03-01     |  +6.5%
      2025-07-01     |  +3.0%
    premium_trend:
      latest_average_premium: 1,455
      pivot: 2025-11-15
      selected_future: 2.0%
      reason: Amounts of insurance rise with our inflation guard.
    loss_trend:
      selected: 5.5%
      pivot: 2025-07-01
      selected_future: 4.5%
      reason: Building costs have slowed since the latest data.
      fits: {title: Paid Loss per House, data: cost-indices.csv, points: [16, 8]}
    development:
      title: Property
      basis: Reported losses and ALAE without catastrophes
      triangle: property-losses.csv
      method: {average: volume, latest: 5}
    loss_loads:
      Catastrophes: {selected: 9.0%, reason: Five years are too few to judge storms by. The load is our average over twenty.}
    ulae: 7.5%
    expenses: {fixed: 8.5%, variable: 18.0%, profit: 5.0%}
    credibility: {full_standard: 4000, complement: trended-present-rates, prior_indicated_change: 5.0%}

  liability:
    name: Liability
    method: pure-premium
    experience: |
      year_ending | earned_premium | exposures | claims
      2021        |        985,000 |     8,210 |     41
      2022        |      1,013,000 |     8,440 |     38
      2023        |      1,048,000 |     8,730 |     47
      2024        |      1,102,000 |     8,990 |     44
      2025        |      1,165,000 |     9,260 |     36
    rate_changes: [{effective_date: 2024-03-01, change: +5.0%}]
    loss_trend: {selected: 4.0%, reason: Our claims are too few to fit. The selection follows wages and medical costs.}
    development:
      title: Liability
      basis: Reported losses and ALAE
      triangle: liability-losses.csv
      method: {average: simple, latest: 5, drop_high_low: true}
    ultimate: {method: cape-cod, years: 3}
    ulae: 9.0%
    expenses: {fixed_per_exposure: 10.50, variable: 18.0%, profit: 4.0%}
    credibility: {full_standard: 1082, complement: trended-present-rates}
    selected_change: 8.0%
    reason: We take part of the indication now, and will review the rest next year.

rates:
  rule: {number: 301, title: Base Premium, text: "These annual rates are for a $300,000 dwelling."}
  current_rates: |
    Territory | Property | Liability
    01        |    1,185 |       118
    02        |    1,290 |       124
    03        |    1,420 |       126
    04        |    1,510 |       131
    05        |    1,735 |       135
  current_class_factors: |
    Construction | Property | Liability
    Frame        |     1.00 |      1.00
    Masonry      |     0.88 |      1.00
    Superior     |     0.76 |      1.00
