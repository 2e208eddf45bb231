# A served pair gets at least 96 seats an hour in every scenario, so that each serves the same passengers.
kind: capacity
name: Seats and minimum frequency, changed together
network:
  stations: stations.csv
  links: grid-links.csv
demand:
  model: gravity
  passengers_per_hour: 34000
scenarios:
  - {name: 12 seats 8 an hour, parameters: {seats: 12, min_departures_per_hour: 8}}
  - {name: 24 seats 4 an hour, parameters: {seats: 24, min_departures_per_hour: 4}}
  - {name: 48 seats 2 an hour, parameters: {seats: 48, min_departures_per_hour: 2}}
  - {name: 96 seats 1 an hour, parameters: {seats: 96, min_departures_per_hour: 1}}
