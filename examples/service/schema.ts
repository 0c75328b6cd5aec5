/** A real service has migrations in place of this. The lock is for processes that start at once, as IF NOT EXISTS can race. */
export const SCHEMA = `
  SELECT pg_advisory_xact_lock(hashtext('orders schema'));
  CREATE TABLE IF NOT EXISTS products (
    name text PRIMARY KEY,
    stock integer NOT NULL CHECK (stock >= 0),
    cents integer NOT NULL DEFAULT 450,
    currency text NOT NULL DEFAULT 'EUR'
  );
  CREATE TABLE IF NOT EXISTS orders (
    id text PRIMARY KEY,
    product text NOT NULL REFERENCES products,
    quantity integer NOT NULL,
    receipt_due timestamptz DEFAULT now()
  );
  CREATE INDEX IF NOT EXISTS orders_receipt_due ON orders (receipt_due) WHERE receipt_due IS NOT NULL;
  INSERT INTO products (name, stock) VALUES ('tea', 100), ('coffee', 3) ON CONFLICT DO NOTHING;
`;
