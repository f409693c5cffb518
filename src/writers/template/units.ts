// What one run of a template is about, and the variables that it gets.
import { BANNER } from '../../formats/banner.js';
import type { TemplateMode } from '../../model/formats.js';
import type { DatabaseView, EnumView, TableView, ViewView } from './view/shapes.js';

export interface Unit {
  /** For messages: `the table auth.users`. */
  readonly label: string;
  readonly variables: object;
}

interface Subject {
  readonly name: string;
  readonly qualifiedName?: string;
  readonly stem: string;
}

interface Contents {
  readonly tables: readonly TableView[];
  readonly views: readonly ViewView[];
  readonly enums: readonly EnumView[];
}

/** Adds the enums that the columns need, wherever those are defined. */
function contents({ tables = [], views = [], enums = [] }: Partial<Contents>): Contents {
  const used = [...tables, ...views].flatMap(({ columns }) => columns.flatMap((column) => column.enum ?? []));
  return { tables, views, enums: [...new Set([...enums, ...used])] };
}

function unit(database: DatabaseView, mode: TemplateMode, subject: Subject, more: object): Unit {
  const { name, qualifiedName = name, stem } = subject;
  return {
    label: `the ${mode} ${qualifiedName}`.trim(),
    variables: { database, mode, name, stem, banner: BANNER, [mode]: subject, ...more },
  };
}

export const wholeOf = (database: DatabaseView): Unit => unit(database, 'database', database, contents(database));

export function unitsOf(database: DatabaseView, mode: TemplateMode): Unit[] {
  const { schemas, domains } = database;
  switch (mode) {
    case 'database':
      return [wholeOf(database)];
    case 'schema':
      return schemas.map((schema) => unit(database, mode, schema, contents(schema)));
    case 'domain':
      return domains.map((domain) => unit(database, mode, domain, contents(domain)));
    case 'table':
      return schemas.flatMap((schema) =>
        schema.tables.map((table) => unit(database, mode, table, { schema, ...contents({ tables: [table] }) })),
      );
    case 'script':
      return schemas.flatMap((schema) =>
        schema.scripts.map((script) => unit(database, mode, script, { schema, ...contents({}) })),
      );
  }
}
