# The issuer of the advisory examples. It is fictional.
issuer:
  name: Example Rating Bureau
  address: [1 Sample Plaza, Anytown, bureau.example]
  notice: An example from a fictional issuer, with figures from a published filing. It has not been filed anywhere.
  copyright: >
    An insurer that subscribes to this line may copy these pages for its own business.
    Any other use needs the bureau's consent in writing.
  actuaries: [The Chief Actuary, "The Director of Ratemaking, Commercial Automobile"]
  attests: [academy-membership, data-edits]
  contacts:
    - {topic: Methods and figures, name: Actuarial Services, reach: actuarial@bureau.example}
    - {topic: Filing and effective dates, name: Compliance Services, reach: compliance@bureau.example}
    - {topic: Anything else, name: Member Support, reach: support@bureau.example}

manual:
  name: Commercial Automobile Manual
