alae:
  years: 7
  reason: The development of the newest year is the least stable.
  stated_ratios: |
    year | light-and-medium |   heavy | extra-heavy | zone-rated | all-other
    2010 |          0.07447 | 0.08002 |     0.08759 |    0.08861 |   0.08399
    2011 |          0.06059 | 0.07332 |     0.08414 |    0.10157 |   0.07809
    2012 |          0.05817 | 0.08000 |     0.07035 |    0.10494 |   0.09340
    2013 |          0.06612 | 0.07574 |     0.09473 |    0.13719 |   0.07078
    2014 |          0.06453 | 0.06743 |     0.09056 |    0.12405 |   0.07364
    2015 |          0.06438 | 0.08098 |     0.08014 |    0.13245 |   0.08008
    2016 |          0.06383 | 0.07123 |     0.08197 |    0.12365 |   0.07491

ulae:
  selected: 8.75%
  reason: The selection rests on the five-year average. No reason for the difference was published.
  source: a special call to national agency insurers
  experience: # thousands of dollars
    Bodily Injury: |
      year |    losses |    alae |    ulae
      2012 | 4,059,001 | 458,941 | 383,262
      2013 | 4,205,932 | 481,717 | 432,507
      2014 | 4,811,095 | 517,613 | 471,784
      2015 | 5,400,783 | 610,635 | 479,398
      2016 | 5,769,671 | 670,289 | 479,146
    Property Damage: |
      year |    losses |   alae |    ulae
      2012 |   855,668 | 57,874 | 108,187
      2013 |   964,805 | 70,950 | 112,861
      2014 | 1,033,470 | 69,317 | 128,692
      2015 | 1,128,053 | 85,116 | 129,040
      2016 | 1,203,935 | 71,849 | 123,937
