// A schema of any size, as DBML and as mysqldump writes it. Each table has 12 columns and 2 indexes and, but for the first, 2 foreign keys.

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

const MYSQL_COLUMNS = [
  '`id` bigint NOT NULL AUTO_INCREMENT',
  '`parent_id` bigint NOT NULL',
  '`owner_id` bigint DEFAULT NULL',
  '`reference` varchar(40) NOT NULL',
  "`summary` text NOT NULL COMMENT 'One line for lists'",
  "`stage` enum('new','active','closed') NOT NULL DEFAULT 'new'",
  "`total` decimal(12,2) DEFAULT '0.00'",
  "`attempts` int NOT NULL DEFAULT '1'",
  "`visible` tinyint(1) NOT NULL DEFAULT '1'",
  '`details` json DEFAULT NULL',
  '`secret` char(36) DEFAULT (uuid())',
  '`created_at` timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP',
];

/** The parents form a tree, and the first few tables own all the others. */
const targetsOf = (i) => Object.entries(i === 0 ? {} : { parent_id: (i - 1) >> 2, owner_id: i % Math.min(i, 5) });

function table(i) {
  const name = `entity_${i}`;
  const indexes = [`parent_id [name: '${name}_by_parent']`, `(owner_id, created_at) [name: '${name}_by_owner']`];
  return [
    `Table ${name} {`,
    ...COLUMNS.map((column) => `  ${column}`),
    '',
    '  indexes {',
    ...indexes.map((index) => `    ${index}`),
    '  }',
    '}',
    ...targetsOf(i).map(([column, target]) => `Ref: ${name}.${column} > entity_${target}.id [delete: cascade]`),
  ].join('\n');
}

export function dbmlOf(tableCount) {
  const tables = Array.from({ length: tableCount }, (_, i) => table(i));
  return `${['Enum stage {\n  new\n  active\n  closed\n}', ...tables].join('\n\n')}\n`;
}

function mysqlTable(i) {
  const name = `entity_${i}`;
  const members = [
    ...MYSQL_COLUMNS,
    'PRIMARY KEY (`id`)',
    'UNIQUE KEY `reference` (`reference`)',
    `KEY \`${name}_by_parent\` (\`parent_id\`)`,
    `KEY \`${name}_by_owner\` (\`owner_id\`,\`created_at\`)`,
    ...targetsOf(i).map(
      ([column, target], n) =>
        `CONSTRAINT \`${name}_ibfk_${n + 1}\` FOREIGN KEY (\`${column}\`) REFERENCES \`entity_${target}\` (\`id\`) ON DELETE CASCADE`,
    ),
  ];
  return `CREATE TABLE \`${name}\` (\n  ${members.join(',\n  ')}\n) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;\n`;
}

export const mysqlOf = (tableCount) => Array.from({ length: tableCount }, (_, i) => mysqlTable(i)).join('\n');

/** The table that each refers to, in the ways that keys can link many tables. Beyond either end there is none. */
export const SHAPES = {
  tree: (i) => (i - 1) >> 2,
  chain: (i) => i + 1,
  'reverse-chain': (i) => i - 1,
  ring: (i, tableCount) => (i + 1) % tableCount,
  hub: (i) => (i === 0 ? -1 : 0),
};

/**
 * relspec's JSON for tables of 3 columns, 1 index and 1 foreign key. Only its own table has the column `mark_N`.
 * In the changed version, of each ten tables one has a longer column, one a new column and one no index.
 */
export function narrowModelOf(tableCount, shape, { isChanged = false } = {}) {
  const integer = { kind: 'integer', bits: 32 };
  const tables = Array.from({ length: tableCount }, (_, i) => {
    const [change, parent] = [isChanged && i % 10, SHAPES[shape](i, tableCount)];
    const references = { schema: 'public', name: `entity_${parent}`, columns: ['id'] };
    return {
      name: `entity_${i}`,
      columns: [
        { name: 'id', type: integer, notNull: true },
        { name: 'parent_id', type: integer },
        { name: `mark_${i}`, type: { kind: 'varchar', length: change === 1 ? 80 : 40 } },
        ...(change === 2 ? [{ name: `added_${i}`, type: integer }] : []),
      ],
      primaryKey: { columns: ['id'] },
      foreignKeys:
        parent >= 0 && parent < tableCount ? [{ columns: ['parent_id'], references, onDelete: 'cascade' }] : [],
      indexes: change === 3 ? [] : [{ name: `entity_${i}_by_parent`, parts: [{ column: 'parent_id' }] }],
    };
  });
  return JSON.stringify({ relspec: 1, schemas: [{ name: 'public', tables }] });
}

const CHANGES = {
  pgsql: (table) => `DROP INDEX ${table}_by_parent; ALTER TABLE ${table} RENAME TO new_${table};`,
  sqlite: (table) => `DROP INDEX ${table}_by_parent; ALTER TABLE ${table} RENAME TO new_${table};`,
  mysql: (table) => `ALTER TABLE ${table} RENAME COLUMN id TO code; RENAME TABLE ${table} TO new_${table};`,
  mssql: (table) =>
    `IF EXISTS (SELECT * FROM sys.indexes WHERE name = '${table}_by_parent') DROP INDEX ${table}_by_parent ON ${table};
    EXEC sp_rename '${table}', 'new_${table}';`,
};
export const ENGINES = Object.keys(CHANGES);

/** Statements that change each table of the narrow model, and that have to find what refers to it. */
export const historyOf = (tableCount, engine) =>
  Array.from({ length: tableCount }, (_, i) => CHANGES[engine](`entity_${i}`)).join('\n');
