# Figure 4 of Cats and Haverkamp: a smaller vehicle costs more to run, seat for seat.
kind: capacity
name: Seats and cost per seat-km, changed together
network:
  stations: stations.csv
  links: grid-links.csv
demand:
  model: gravity
  passengers_per_hour: 34000
scenarios:
  - {name: 12 seats at 0.08, parameters: {seats: 12, cost_per_seat_km: 0.08}}
  - {name: 24 seats at 0.02, parameters: {seats: 24, cost_per_seat_km: 0.02}}
  - {name: 48 seats at 0.015, parameters: {seats: 48, cost_per_seat_km: 0.015}}
  - {name: 96 seats at 0.0125, parameters: {seats: 96, cost_per_seat_km: 0.0125}}
