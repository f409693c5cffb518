/** An expression for a new UUID. MySQL's comes from the time, and SQLite has no function for one. */
export const RANDOM_UUID = {
  mysql: 'UUID()',
  sqlite:
    "lower(hex(randomblob(4)) || '-' || hex(randomblob(2)) || '-4' || substr(hex(randomblob(2)), 2) || '-' || " +
    "substr('89ab', 1 + (random() & 3), 1) || substr(hex(randomblob(2)), 2) || '-' || hex(randomblob(6)))",
} as const;
