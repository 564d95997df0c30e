# Helm values: import from a PostgreSQL database. The tables' names are made up; put in your own.
imports:
  - name: plant
    namespace: plant
    schedule: "0 5 * * *"
    timeZone: Europe/Berlin
    sources: [/data/operations.csv]
    args: [--time-zone=Europe/Berlin, --shift=Mon-Fri 06:00-22:00, --cv=0.2]
    initContainers:
      - name: query
        image: postgres:17-alpine
        # PGHOST, PGDATABASE, PGUSER and PGPASSWORD, of an account that can only read.
        envFrom: [{secretRef: {name: erp-database}}]
        # Without this, psql writes in the database's own encoding, which a file cannot declare.
        env: [{name: PGCLIENTENCODING, value: UTF8}]
        command: [psql, --no-psqlrc, --csv, --output=/data/operations.csv, --command]
        args:
          - |
            SELECT o.number AS "Order", o.quantity AS "Quantity", o.due_date AS "Due date",
                   s.sequence AS "Step", s.work_centre AS "Work centre", s.status AS "Status", s.quantity_done AS "Quantity done",
                   s.setup_minutes AS "Setup (min)", s.minutes_per_piece AS "Run (min/pc)"
            FROM production_order o JOIN production_step s ON s.order_id = o.id
            WHERE o.status = 'released'
