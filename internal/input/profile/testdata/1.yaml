# How `shopplan import --profile` reads this shop's exports. Each answer is one of its flags.
version: 1
answers:
  cv: 0.2
  name: "007"
  queue-extra-started: true
  value:
    - status:Confirmed=open
    - 'status:Held: QA=hold'
tables:
  - role: operations
    dateOrder: dmy
    decimal: comma
    columns:
      - {header: Order, field: job}
      - {header: Group, field: group}
      - {header: 'Time, min', field: time}
      - {header: Due, field: due}
      - {header: no}
