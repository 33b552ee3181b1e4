review:
  development:
    trucks-bodily-injury:
      title: Trucks, Tractors and Trailers Bodily Injury
      basis: No-fault states' incurred losses and ALAE at the $100,000 limit
      triangle: triangles/trucks-bodily-injury.csv
      method: &best-three-of-five {average: simple, latest: 5, drop_high_low: true, round: [ratios, averages, credibility]}
      state:
        triangle: triangles/trucks-bodily-injury-state.csv
        constants: [{age: 15, k: 900000}, {age: 27, k: 3000000}]
    trucks-property-damage:
      title: Trucks, Tractors and Trailers Property Damage
      basis: Multistate incurred losses and ALAE at the $100,000 limit
      triangle: triangles/trucks-property-damage.csv
      method: *best-three-of-five
      state:
        triangle: triangles/trucks-property-damage-state.csv
        constants: [{age: 15, k: 1500000}]
    trucks-pip:
      title: Trucks, Tractors and Trailers Personal Injury Protection
      basis: Minnesota incurred losses and ALAE
      triangle: triangles/trucks-pip.csv
      method: {average: simple, latest: 5, drop_high_low: true, round: [ratios, averages], compare_latest: [3, 5]}
    trucks-otc:
      title: Trucks, Tractors and Trailers Other Than Collision
      basis: Multistate paid losses
      triangle: triangles/trucks-otc.csv
      method: *best-three-of-five
    trucks-collision:
      title: Trucks, Tractors and Trailers Collision
      basis: Multistate paid losses
      triangle: triangles/trucks-collision.csv
      method: *best-three-of-five
    private-passenger-bodily-injury:
      title: Private Passenger Types Bodily Injury
      basis: No-fault states' incurred losses and ALAE at the $100,000 limit
      triangle: triangles/private-passenger-bodily-injury.csv
      method: *best-three-of-five
      state:
        triangle: triangles/private-passenger-bodily-injury-state.csv
        constants: [{age: 15, k: 700000}, {age: 27, k: 1700000}]
    private-passenger-property-damage:
      title: Private Passenger Types Property Damage
      basis: Multistate incurred losses and ALAE at the $100,000 limit
      triangle: triangles/private-passenger-property-damage.csv
      method: *best-three-of-five
      state:
        triangle: triangles/private-passenger-property-damage-state.csv
        constants: [{age: 15, k: 600000}]
    private-passenger-pip:
      title: Private Passenger Types Personal Injury Protection
      basis: Minnesota incurred losses and ALAE
      triangle: triangles/private-passenger-pip.csv
      method: {average: simple, latest: 5, drop_high_low: true, round: [ratios, averages], compare_latest: [3, 5]}
    private-passenger-otc:
      title: Private Passenger Types Other Than Collision
      basis: Multistate paid losses
      triangle: triangles/private-passenger-otc.csv
      method: *best-three-of-five
    private-passenger-collision:
      title: Private Passenger Types Collision
      basis: Multistate paid losses
      triangle: triangles/private-passenger-collision.csv
      method: *best-three-of-five
