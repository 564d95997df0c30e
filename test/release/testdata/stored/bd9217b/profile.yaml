# How `shopplan import --profile` reads this shop's exports. Each answer is one of its flags.
version: 1
answers:
  cv: 0.2
  machines:
    - Saw=2
  name: export
  priority: low-first
  shift:
    - Mon-Fri 06:00-22:00
  time-zone: Europe/Berlin
  value:
    - status:Confirmed=open
tables:
  - role: operations
    dateOrder: dmy
    decimal: comma
    columns:
      - {header: Order, field: job}
      - {header: Customer}
      - {header: Priority, field: priority}
      - {header: Op, field: step}
      - {header: Work centre, field: group}
      - {header: Time (min), field: time}
      - {header: Due, field: due}
      - {header: Status, field: status}
  - role: history
    columns:
      - {header: Order, field: job}
      - {header: Part}
      - {header: Op, field: step}
      - {header: Work centre, field: group}
      - {header: Start, field: start}
      - {header: End, field: end}
      - {header: Planned (min), field: planned}
      - {header: Reason}
