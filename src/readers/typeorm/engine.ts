// Which engine the entities are for.
import { isGenerated } from '../../formats/banner.js';
import { takesType } from '../../formats/typeorm/column-types.js';
import { CONSTRUCTORS, DRIVERS, type Driver, engineNote, MARIADB } from '../../formats/typeorm/drivers.js';
import type { Report, SourceLocation } from '../../model/diagnostics.js';
import type { ReadContext, TextFile } from '../../model/formats.js';
import { DIALECTS, type Dialect } from '../../model/types.js';
import { ENGINE_NAMES } from '../../sql/engine-options.js';
import type { Shape } from './declarations.js';

/** The `type` of a data source. */
interface SourceType {
  readonly name: string;
  readonly source: SourceLocation;
}

/** What the project says of its engine. */
export interface Clues {
  readonly types: readonly SourceType[];
  /** Its package.json. */
  readonly manifest?: TextFile;
}

/** The likeliest first. Beside another engine, SQLite is mostly there for tests. */
const CANDIDATES = [DRIVERS.pgsql, DRIVERS.mysql, DRIVERS.mssql, DRIVERS.sqlite];
const HINT = '--dialect says which it is.';

function writtenFor(files: readonly TextFile[]): Dialect | undefined {
  const heads = files.map(({ text }) => text.split('\n', 3));
  const noted = DIALECTS.find((dialect) => heads.some((lines) => lines.includes(engineNote(dialect))));
  const isOwn = ({ text }: TextFile): boolean => isGenerated(text) && text.includes('"typeorm"');
  return noted ?? (files.some(isOwn) ? 'pgsql' : undefined);
}

function ofDataSource(types: readonly SourceType[], { dialect, report }: ReadContext): Driver | undefined {
  const found = CANDIDATES.flatMap((driver) => {
    const type = types.find(({ name }) => driver.sources.includes(name));
    return type ? { ...type, driver: type.name === 'mariadb' ? MARIADB : driver } : [];
  });
  const asked = found.find(({ driver }) => driver.dialect === dialect);
  const chosen = asked ?? found[0];
  if (chosen && !asked && found.length > 1) {
    const message = `The data sources are for several engines. The entities are read for ${ENGINE_NAMES[chosen.driver.dialect]}.`;
    report({ code: 'data-source', effect: 'assumed', message, hint: HINT, source: chosen.source });
  }
  return chosen?.driver;
}

/** The driver that refuses the fewest columns. Among equals, one whose package the project has comes first. */
function guessed(shapes: readonly Shape[], manifest: TextFile | undefined, report: Report): Driver {
  const named = shapes
    .flatMap(({ columns }) => columns)
    .flatMap(({ options: { type }, source }) =>
      type === undefined || CONSTRUCTORS.some((name) => name === type) ? [] : { type, source },
    );
  const refusedBy = (driver: Driver) => named.filter(({ type }) => !takesType(type, driver));
  const packageOf = ({ packages }: Driver) => packages.find((name) => manifest?.text.includes(`"${name}":`));
  const driver = [...CANDIDATES.filter(packageOf), ...CANDIDATES].reduce((best, next) =>
    refusedBy(next).length < refusedBy(best).length ? next : best,
  );
  if (driver.dialect === 'pgsql') return driver;
  const clue = refusedBy(DRIVERS.pgsql).find(({ type }) => takesType(type, driver));
  const reason = clue ? `the type ${clue.type}` : `the package ${packageOf(driver)}`;
  const message = `The entities are taken to be for ${ENGINE_NAMES[driver.dialect]}, because of ${reason}.`;
  const source = clue?.source ?? (manifest && { file: manifest.path, line: 1, column: 1 });
  report({ code: 'data-source', effect: 'assumed', message, hint: HINT, source });
  return driver;
}

export function driverOf(
  files: readonly TextFile[],
  { types, manifest }: Clues,
  shapes: readonly Shape[],
  context: ReadContext,
): Driver {
  const { dialect, report } = context;
  const own = writtenFor(files);
  if (own) return DRIVERS[own];
  const stated = ofDataSource(types, context);
  if (stated) return stated;
  const [other] = types;
  const driver = dialect ? DRIVERS[dialect] : other ? DRIVERS.pgsql : guessed(shapes, manifest, report);
  if (other) {
    const message = `The data source is for ${other.name}. The entities are read as they would be on ${ENGINE_NAMES[driver.dialect]}.`;
    report({ code: 'data-source', effect: 'assumed', message, source: other.source });
  }
  return driver;
}
