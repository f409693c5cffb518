// A DBML schema of any size. Each table has 12 columns and 2 indexes and, but for the first, 2 foreign keys.

const COLUMNS = [
  'id bigint [pk, increment]',
  'parent_id bigint [not null]',
  'owner_id bigint',
  'reference varchar(40) [not null, unique]',
  "summary text [not null, note: 'One line for lists']",
  "stage stage [not null, default: 'new']",
  'total numeric(12,2) [default: 0]',
  'attempts integer [not null, default: 1]',
  'visible boolean [not null, default: true]',
  'details jsonb',
  'secret uuid [default: `gen_random_uuid()`]',
  'created_at timestamptz [not null, default: `now()`]',
];

function table(i) {
  const name = `entity_${i}`;
  const indexes = [`parent_id [name: '${name}_by_parent']`, `(owner_id, created_at) [name: '${name}_by_owner']`];
  // The parents form a tree, and the first few tables own all the others.
  const targets = i === 0 ? {} : { parent_id: (i - 1) >> 2, owner_id: i % Math.min(i, 5) };
  return [
    `Table ${name} {`,
    ...COLUMNS.map((column) => `  ${column}`),
    '',
    '  indexes {',
    ...indexes.map((index) => `    ${index}`),
    '  }',
    '}',
    ...Object.entries(targets).map(
      ([column, target]) => `Ref: ${name}.${column} > entity_${target}.id [delete: cascade]`,
    ),
  ].join('\n');
}

export function dbmlOf(tableCount) {
  const tables = Array.from({ length: tableCount }, (_, i) => table(i));
  return `${['Enum stage {\n  new\n  active\n  closed\n}', ...tables].join('\n\n')}\n`;
}
