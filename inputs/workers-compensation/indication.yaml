exhibits:
  indication:
    title: Indicated Change
    lines:
      indemnity: {label: Indemnity loss ratio, formula: indemnity.total.ratio}
      medical: {label: Medical loss ratio, formula: medical.total.ratio}
      lae: {label: Loss adjustment expense as a share of losses, value: 19.5%}
      experience:
        label: Change from the experience
        formula: (indemnity + medical) * (1 + lae) - 1
        round: 3
        format: "+0.0%;-0.0%;0.0%"
      law:
        label: Change from the new law
        formula: benefits.effect * indemnity / (indemnity + medical)
        round: 3
        format: "+0.0%;-0.0%;0.0%"
      change:
        label: Overall change
        formula: (1 + experience) * (1 + law) - 1
        round: 3
        format: "+0.0%;-0.0%;0.0%"
