# Indemnity and medical losses take the same two exhibits, with other data.
exhibits:
  premium:
    title: Premium at Current Loss Costs
    data: premium.csv
    columns:
      policy_year: Policy year
      earned: {heading: Standard premium at the loss costs of its year, total: sum}
      change: {heading: Loss cost change on the next January 1}
      on_level:
        heading: Factor to current level
        formula: (1 + change) * next(on_level, 1)
        format: "0.000"
      current:
        heading: Premium at current loss costs
        formula: earned * on_level
        round: 0
        format: "$#,##0"
        total: sum
      average_date: {heading: Average date of injury}
      years:
        heading: Years of trend
        formula: years(average_date, future_date)
        format: "0.0"
    lines:
      future_date:
        label: Average date of injury under the new loss costs
        formula: edate(effective_date, 12)
        format: m/d/yyyy
        note: The loss costs are taken to be in effect for a year, on annual policies.

  indemnity_development:
    include: parts/development.yaml
    subtitle: Indemnity
    data: indemnity-links.csv
    lines:
      tail: {selected: 1.045, reason: Pensions are still being paid after the last report.}

  medical_development:
    include: parts/development.yaml
    subtitle: Medical
    data: medical-links.csv
    lines:
      tail: {selected: 1.110, reason: Care for permanent injuries goes on for life.}

  indemnity:
    include: parts/projection.yaml
    subtitle: Indemnity
    data: indemnity.csv
    columns:
      factor: {formula: "indemnity_development[report].to_ultimate"}
    lines:
      trend: {selected: -3.0%, reason: Injuries have become rarer faster than their cost has outrun wages.}

  medical:
    include: parts/projection.yaml
    subtitle: Medical
    data: medical.csv
    columns:
      factor: {formula: "medical_development[report].to_ultimate"}
    lines:
      trend: {selected: -1.5%, reason: The fee schedule has held the cost of a claim near the growth in wages.}
