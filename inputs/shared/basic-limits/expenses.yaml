# Amounts are in thousands of dollars.
review:
  expenses:
    bodily-injury:
      title: Bodily Injury
      source: a special call to insurers
      selected_ratio: 7.5%
      reason: No reason for this selection was published.
      experience: |
        year |    losses |    alae |    ulae
        2013 | 4,201,981 | 480,882 | 431,513
        2014 | 4,808,966 | 516,366 | 471,206
        2015 | 5,392,813 | 609,253 | 478,672
        2016 | 5,762,768 | 669,634 | 478,481
        2017 | 6,343,079 | 692,813 | 509,596
    property-damage:
      title: Property Damage
      source: a special call to insurers
      selected_ratio: 10.0%
      reason: No reason for this selection was published.
      experience: |
        year |    losses |   alae |    ulae
        2013 |   965,963 | 70,743 | 113,312
        2014 | 1,036,103 | 69,240 | 129,347
        2015 | 1,144,361 | 85,269 | 129,840
        2016 | 1,240,811 | 72,162 | 127,728
        2017 | 1,278,538 | 83,354 | 134,901
    physical-damage:
      title: Physical Damage
      source: the expense exhibits of insurers
      selected_factor: 1.130
      reason: No reason for this selection was published.
      experience: |
        year |    losses |     lae
        2013 | 3,615,666 | 581,191
        2014 | 4,009,807 | 657,537
        2015 | 4,293,030 | 578,445
        2016 | 4,806,080 | 622,951
        2017 | 5,434,351 | 702,920
