# The insurer of the company examples. It is fictional.
issuer:
  name: Example Mutual Insurance Company
  address: [2 Specimen Street, Anytown, mutual.example]
  notice: An example from a fictional insurer, with simulated company data. It has not been filed anywhere.
  colour: "#1d6146"
  actuaries: [The Pricing Actuary]
  contacts:
    - {topic: This filing, name: State Filings, reach: filings@mutual.example}
