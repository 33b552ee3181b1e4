review:
  coverages:
    trucks-liability:
      name: Liability
      class_group: Trucks, Tractors and Trailers
      line: Liability
      basis: incurred losses at the $100,000 limit with their allocated expense
      standard: liability
      round: [developed-losses]
      losses:
        Bodily Injury: {expense: bodily-injury, development: trucks-bodily-injury, trend: bodily-injury}
        Property Damage: {expense: property-damage, development: trucks-property-damage, trend: property-damage}

    trucks-pip:
      name: Personal Injury Protection
      class_group: Trucks, Tractors and Trailers
      line: Liability
      basis: incurred losses with their allocated expense
      standard: pip
      round: [developed-losses]
      losses:
        Losses: {expense: bodily-injury, development: trucks-pip, trend: trucks-pip}

    trucks-otc:
      name: Other Than Collision
      class_group: Trucks, Tractors and Trailers
      line: Physical Damage
      basis: paid losses
      standard: trucks-otc
      ocn_trend: trucks-other-than-collision
      losses:
        Losses: {expense: physical-damage, development: trucks-otc, trend: trucks-otc, wind: trucks}

    trucks-collision:
      name: Collision
      class_group: Trucks, Tractors and Trailers
      line: Physical Damage
      basis: paid losses
      standard: trucks-collision
      ocn_trend: trucks-collision
      losses:
        Losses: {expense: physical-damage, development: trucks-collision, trend: trucks-collision}

    private-passenger-liability:
      name: Liability
      class_group: Private Passenger Types
      line: Liability
      basis: incurred losses at the $100,000 limit with their allocated expense
      standard: liability
      round: [developed-losses]
      losses:
        Bodily Injury: {expense: bodily-injury, development: private-passenger-bodily-injury, trend: bodily-injury}
        Property Damage: {expense: property-damage, development: private-passenger-property-damage, trend: property-damage}

    private-passenger-pip:
      name: Personal Injury Protection
      class_group: Private Passenger Types
      line: Liability
      basis: incurred losses with their allocated expense
      standard: pip
      round: [developed-losses]
      losses:
        Losses: {expense: bodily-injury, development: private-passenger-pip, trend: private-passenger-pip}

    private-passenger-otc:
      name: Other Than Collision
      class_group: Private Passenger Types
      line: Physical Damage
      basis: paid losses
      standard: private-passenger-otc
      ocn_trend: private-passenger-other-than-collision
      losses:
        Losses: {expense: physical-damage, development: private-passenger-otc, trend: private-passenger-otc, wind: private-passenger}

    private-passenger-collision:
      name: Collision
      class_group: Private Passenger Types
      line: Physical Damage
      basis: paid losses
      standard: private-passenger-collision
      ocn_trend: private-passenger-collision
      losses:
        Losses: {expense: physical-damage, development: private-passenger-collision, trend: private-passenger-collision}
