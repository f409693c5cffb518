import { fail } from '../../model/diagnostics.js';
import type { Reader } from '../../model/formats.js';
import { reportClientBehavior } from './client-behavior.js';
import { driverOf } from './engine.js';
import { draftOf } from './schema/index.js';
import { collect } from './source/index.js';

export const typeormReader: Reader = {
  name: 'typeorm',
  async read(files, context) {
    const { shapes, settings, clues } = await collect(files, context);
    if (!shapes.some(({ entity }) => entity)) {
      fail('empty-input', 'There is no TypeORM entity in the input.', {
        hint: 'Name the files or the folder with the @Entity classes or the EntitySchema objects.',
        source: files[0] && { file: files[0].path, line: 1, column: 1 },
      });
    }
    reportClientBehavior(shapes, context.report);
    const driver = driverOf(files, clues, shapes, context);
    return draftOf(shapes, { ...settings, driver, report: context.report });
  },
};
