# The least interval for each fleet and number of sidings. The prices are made up.
kind: timetable
name: "Limoux–Quillan: interval, fleet and sidings"
objective: clock_face
line: {stops: stops.csv, sidings: midpoints}
parameters: {vehicle_price: 300000, siding_price: 500000}
sweep:
  parameters.vehicles: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
  parameters.max_sidings: [0, 1, 2, 3, 4, 5]
