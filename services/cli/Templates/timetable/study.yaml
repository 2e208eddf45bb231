# yaml-language-server: $schema=study.schema.json
# Which sidings are worth building on a single track, and what timetable can be run?
kind: timetable
name: The valley line

# Paths start from this file's folder.
line:
  stops: stops.csv      # in line order: id, km, and optionally name, lat, lon, run_to_next_s, run_from_next_s, capacity
  sidings: sidings.csv  # id, km, and optionally capacity, existing. Or midpoints, for a candidate in every section

# Every parameter has a default, and the report lists them all.
parameters:
  vehicles: 4
  round_trips: 2
  first_departure_s: "06:30"
  speed_kmh: 60         # gives the run times that stops.csv leaves out

time_limit_s: 2         # for each scenario

# A scenario for each value.
sweep:
  parameters.max_sidings: [0, 1, 2]
