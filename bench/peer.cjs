// @dbml/core doing the same job: prints a DBML file as PostgreSQL, or an SQL file as DBML.
const { readFileSync } = require('node:fs');
const { exporter, importer } = require('@dbml/core');

const [, , path, dialect = 'postgres'] = process.argv;
const text = readFileSync(path, 'utf8');
process.stdout.write(path.endsWith('.sql') ? importer.import(text, dialect) : exporter.export(text, 'postgres'));
