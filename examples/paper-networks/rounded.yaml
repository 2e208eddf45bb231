# Figure 2 of Cats and Haverkamp: the base case with its tracks and platforms rounded up.
kind: capacity
name: Tracks and platforms, rounded up
network:
  stations: stations.csv
demand:
  model: gravity
  passengers_per_hour: 34000
sizing: rounded
scenarios:
  - {name: Grid, network: {links: grid-links.csv}}
  - {name: Ring, network: {links: ring-links.csv}}
