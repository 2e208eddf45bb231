# A vehicle every 20 minutes, all day: what is the least to buy and build? The prices and the battery are made up.
kind: timetable
name: Limoux–Quillan every 20 minutes
objective: clock_face
line: {stops: stops.csv, sidings: midpoints}
parameters:
  interval_s: 1200
  first_departure_s: "06:00"
  last_departure_s: "21:00"
  vehicle_price: 300000
  siding_price: 500000
  charger_price: 60000
delays: {dwell_s: 10, run_share: 0.02}
scenarios:
  - name: The fewest vehicles
  - {name: One siding, parameters: {max_sidings: 1}}
  - {name: Sidings anywhere, line: {sidings: anywhere}}
  - {name: A minute of buffer, parameters: {buffer_s: 60}}
  - name: On batteries
    charging: {battery_kwh: 60, reserve_kwh: 10, kwh_per_km: 0.35, kwh_per_km_back: 0.25, power_kw: 50, max_chargers: 2}
