-- A synthetic ERP, with the tables that examples/nightly/sql-values.yaml reads. Its database is in LATIN2, and this file is not.
SET client_encoding = UTF8;
CREATE TABLE production_order (id int PRIMARY KEY, number text, quantity int, due_date date, status text);
CREATE TABLE production_step (
  order_id int, sequence int, work_centre text, status text, quantity_done int, setup_minutes numeric(8, 2), minutes_per_piece numeric(8, 3)
);
INSERT INTO production_order VALUES (1, 'WO-1', 100, '2027-01-15', 'released'), (2, 'WO "2", B', 10, '2027-01-20', 'released'), (3, 'WO-3', 5, '2026-01-01', 'closed');
INSERT INTO production_step VALUES
  (1, 10, 'Cięcie', 'done', 100, 10, 0.5), (1, 20, 'Mill', 'in progress', 90, 30, 6), (2, 10, 'Mill', 'open', NULL, 30, 1.125), (3, 10, 'Mill', 'done', 5, 1, 1);
CREATE USER reader PASSWORD 'r3ad';
GRANT SELECT ON production_order, production_step TO reader;
