exhibits:
  classes:
    title: Loss Costs by Class
    landscape: true
    data: classes.csv
    columns:
      class: Class
      description: Description
      payroll: {heading: "Payroll, in hundreds", total: sum}
      claims: {heading: Claims, total: sum}
      losses: {heading: Projected losses and LAE}
      current: {heading: Current loss cost, format: "0.00", total: "sumproduct(payroll, current) / sum(payroll)"}
      credibility: {heading: Credibility, formula: "min(sqrt(claims / standard), 1)", round: 2}
      blended:
        heading: Blended loss cost
        formula: credibility * losses / payroll + (1 - credibility) * current * (1 + indication.change)
        round: 3
      proposed:
        heading: Proposed loss cost
        formula: blended * balance
        round: 2
        total: sumproduct(payroll, proposed) / sum(payroll)
      change: {heading: Change, formula: proposed / current - 1, format: "+0.0%;-0.0%;0.0%", total: formula}
    lines:
      standard: {label: Claims for full credibility, value: "1,082"}
      balance:
        label: Factor to balance to the overall change
        formula: (1 + indication.change) * sumproduct(payroll, current) / sumproduct(payroll, blended)
        round: 4
