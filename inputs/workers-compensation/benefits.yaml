exhibits:
  benefits:
    title: Effect of the Higher Maximum Benefit
    text: >
      A worker who cannot work is paid a share of the wage, between a minimum and a maximum. The maximum
      rises from {old_maximum} to {new_maximum} a week.
    data: wages.csv
    columns:
      band: Weekly wage
      workers: {heading: Share of injured workers, total: sum}
      wage: {heading: Average wage}
      old:
        group: Weekly benefit
        heading: Old law
        formula: min(max(wage * share, minimum), old_maximum)
        round: 2
        format: "$#,##0.00"
        total: sumproduct(workers, old)
      new:
        group: Weekly benefit
        heading: New law
        formula: min(max(wage * share, minimum), new_maximum)
        round: 2
        format: "$#,##0.00"
        total: sumproduct(workers, new)
    total: All workers
    lines:
      share: {label: Share of the wage that is paid, value: 66.67%}
      minimum: {label: Minimum benefit, value: $200}
      old_maximum: {label: "Maximum benefit, old law", value: $900}
      new_maximum: {label: "Maximum benefit, new law", value: "$1,050"}
      weekly: {label: Change in the average weekly benefit, formula: total.new / total.old - 1, round: 3, format: "+0.0%;-0.0%;0.0%"}
      affected: {label: Share of indemnity that is paid as weekly benefits, value: 82%}
      effect: {label: Effect on indemnity, formula: weekly * affected, round: 3, format: "+0.0%;-0.0%;0.0%"}
