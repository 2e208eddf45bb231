# yaml-language-server: $schema=study.schema.json
# How many tracks, platforms and vehicles would it take to carry everyone direct and on demand?
kind: capacity
name: Six towns

# Paths start from this file's folder.
network:
  stations: stations.csv   # id, and optionally name, lat and lon or x_km and y_km, weight, platforms
  links: links.csv         # from, to, and optionally length_km, speed_kmh, tracks, one_way

demand:
  model: gravity           # or closeness, or uniform
  passengers_per_hour: 6000
  # In place of those two keys, a table of origin, destination, passengers:
  # matrix: demand.csv

# Every parameter has a default, and the report lists them all.
parameters:
  min_departures_per_hour: 2   # a pair of stations with fewer vehicles is not served
  track_cost_per_km: 20000000

sizing: integer            # whole tracks and platforms; or continuous, rounded, or fixed for what exists

# A scenario for each value.
sweep:
  parameters.seats: [12, 24, 48]
