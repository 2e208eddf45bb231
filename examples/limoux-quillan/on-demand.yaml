# Two vehicles that run only when booked. requests.csv is a day of random requests:
#   raildrt replay on-demand.yaml requests.csv --out day
kind: timetable
name: Limoux–Quillan on demand
line: {stops: stops.csv}
parameters: {vehicles: 0}
on_demand: {vehicles: 2, max_wait_s: 1800}
