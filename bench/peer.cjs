// @dbml/core doing the same job: prints a DBML file as PostgreSQL.
const { readFileSync } = require('node:fs');
const { exporter } = require('@dbml/core');

process.stdout.write(exporter.export(readFileSync(process.argv[2], 'utf8'), 'postgres'));
