review:
  development:
    trucks-bodily-injury:
      title: Trucks, Tractors and Trailers Bodily Injury
      basis: No-fault states' incurred losses and ALAE at the $100,000 limit
      note: The multistate triangle leaves out every state that has no tort threshold under a no-fault law.
      triangle: triangles/trucks-bodily-injury.csv
      method: &best-three-of-five {average: simple, latest: 5, drop_high_low: true, round: [ratios, averages, credibility]}
    trucks-property-damage:
      title: Trucks, Tractors and Trailers Property Damage
      basis: Multistate incurred losses and ALAE at the $100,000 limit
      triangle: triangles/trucks-property-damage.csv
      method: *best-three-of-five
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
      note: The multistate triangle leaves out every state that has no tort threshold under a no-fault law.
      triangle: triangles/private-passenger-bodily-injury.csv
      method: *best-three-of-five
    private-passenger-property-damage:
      title: Private Passenger Types Property Damage
      basis: Multistate incurred losses and ALAE at the $100,000 limit
      triangle: triangles/private-passenger-property-damage.csv
      method: *best-three-of-five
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
