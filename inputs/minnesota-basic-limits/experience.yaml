review:
  coverages:
    trucks-liability:
      selected: {change: 0%, reason: The indication is too small to be worth a revision.}
      experience: |
        year_ending | aggregate_loss_cost | Bodily Injury | Property Damage | claims
        2016-03-31  |          14,764,866 |     4,802,459 |       6,245,190 |  1,653
        2017-03-31  |          14,928,471 |     4,323,585 |       6,589,422 |  1,749
        2018-03-31  |          14,870,515 |     3,583,984 |       5,877,645 |  1,588

    trucks-pip:
      selected: {change: 0%, reason: The indication is too small to be worth a revision.}
      experience: |
        year_ending | aggregate_loss_cost |  losses | claims
        2014-03-31  |             841,481 | 753,997 |     94
        2015-03-31  |             815,796 | 527,342 |     62
        2016-03-31  |             832,279 | 890,864 |     82
        2017-03-31  |             861,821 | 683,194 |     68
        2018-03-31  |             890,114 | 465,725 |     60

    trucks-otc:
      experience: |
        year_ending | aggregate_loss_cost | claims
        2016-03-31  |           4,567,122 |  1,355
        2017-03-31  |           4,562,456 |  1,343
        2018-03-31  |           4,630,801 |  1,411

    trucks-collision:
      experience: |
        year_ending | aggregate_loss_cost |    losses | claims
        2016-03-31  |           7,331,998 | 5,172,519 |    849
        2017-03-31  |           7,283,639 | 5,757,121 |    823
        2018-03-31  |           7,646,983 | 6,882,259 |    847

    private-passenger-liability:
      experience: |
        year_ending | aggregate_loss_cost | Bodily Injury | Property Damage | claims
        2014-03-31  |           3,208,508 |     1,158,080 |       1,328,489 |    512
        2015-03-31  |           3,024,309 |       944,780 |       1,223,923 |    451
        2016-03-31  |           2,925,333 |       842,670 |       1,109,606 |    361
        2017-03-31  |           2,833,343 |     1,110,584 |       1,044,912 |    352
        2018-03-31  |           2,792,117 |       774,937 |         998,607 |    361

    private-passenger-pip:
      experience: |
        year_ending | aggregate_loss_cost |  losses | claims
        2014-03-31  |             632,327 | 388,213 |     55
        2015-03-31  |             599,578 | 378,933 |     56
        2016-03-31  |             592,251 | 635,856 |     72
        2017-03-31  |             575,616 | 437,305 |     58
        2018-03-31  |             573,651 | 537,187 |     54

    private-passenger-otc:
      experience: |
        year_ending | aggregate_loss_cost | claims
        2014-03-31  |           1,663,397 |    729
        2015-03-31  |           1,594,471 |    676
        2016-03-31  |           1,580,602 |    643
        2017-03-31  |           1,482,273 |    602
        2018-03-31  |           1,420,443 |    510

    private-passenger-collision:
      selected: {change: 0%, reason: The indication is too small to be worth a revision.}
      experience: |
        year_ending | aggregate_loss_cost |    losses | claims
        2014-03-31  |           2,584,393 | 1,955,071 |    541
        2015-03-31  |           2,469,282 | 2,037,835 |    471
        2016-03-31  |           2,340,369 | 1,888,510 |    444
        2017-03-31  |           2,285,640 | 1,527,771 |    386
        2018-03-31  |           2,189,356 | 1,509,589 |    360
