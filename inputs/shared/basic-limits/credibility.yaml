review:
  credibility:
    year_weights:
      full: [70%, 30%]
      intermediate: [50%, 30%, 20%]
      otherwise: [30%, 25%, 20%, 15%, 10%]
    threshold: above
    minimum: 5%
    standards:
      liability: {title: Liability, full: 11500, intermediate: 1380}
      pip: {title: Personal Injury Protection, full: 3000, intermediate: 350}
      trucks-otc: {title: Trucks Other Than Collision, full: 11000, intermediate: 1350}
      private-passenger-otc: {title: Private Passenger Other Than Collision, full: 8500, intermediate: 1050}
      trucks-collision: {title: Trucks Collision, full: 4500, intermediate: 550}
      private-passenger-collision: {title: Private Passenger Collision, full: 3500, intermediate: 450}
