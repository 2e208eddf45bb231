# What choosing whole tracks and platforms together with the routes saves over rounding up.
kind: capacity
name: Whole tracks and platforms
network: {stations: stations.csv, links: grid-links.csv}
demand: {model: gravity, passengers_per_hour: 34000}
sizing: integer
scenarios:
  - name: Grid
  - {name: Ring, network: {links: ring-links.csv}}
sweep:
  parameters.track_capacity_vph: [180, 45]
