# Amounts are in thousands of dollars.
review:
  expenses:
    bodily-injury:
      title: Bodily Injury
      source: a special call to insurers
      selected_ratio: 7.5%
      experience: |
        year |    losses |    alae |    ulae
        2014 | 4,534,035 | 480,175 | 449,751
        2015 | 5,191,223 | 580,765 | 472,235
        2016 | 5,663,590 | 638,270 | 480,388
        2017 | 6,258,279 | 676,653 | 510,398
        2018 | 6,443,423 | 650,817 | 519,189
    property-damage:
      title: Property Damage
      source: a special call to insurers
      selected_ratio: 10.0%
      reason: No reason for this selection was published.
      experience: |
        year |    losses |   alae |    ulae
        2014 |   955,051 | 63,839 | 125,980
        2015 | 1,027,893 | 74,267 | 125,216
        2016 | 1,143,065 | 61,197 | 123,301
        2017 | 1,144,298 | 65,225 | 129,471
        2018 | 1,236,531 | 63,477 | 135,429
    physical-damage:
      title: Physical Damage
      source: insurers' expense exhibits
      selected_factor: 1.130
      experience: |
        year |    losses |     lae
        2014 | 4,018,641 | 658,105
        2015 | 4,299,932 | 579,036
        2016 | 4,813,793 | 622,719
        2017 | 5,446,118 | 702,553
        2018 | 5,531,658 | 716,345
