// The same few steps for each ORM, by its own tools.
import * as drizzle from './drizzle.js';
import * as prisma from './prisma.js';
import * as typeorm from './typeorm.js';

/** `migrated` is the database after the script `before` and the ORM's first migration. */
export const ORMS = {
  drizzle: {
    migrated: (files, before) => drizzle.migrated(drizzle.exportsOf(files), before),
    pendingChanges: (files, database) => drizzle.pushStatements(database, drizzle.exportsOf(files)),
  },
  prisma: {
    migrated: ([{ text }], before) => prisma.migrated(text, before),
    pendingChanges: ([{ text }], database) => prisma.pendingChanges(text, database),
  },
  typeorm: {
    migrated: async (files, before) => (await typeorm.synchronized(typeorm.exportsOf(files), before)).database,
    pendingChanges: async (files, database) =>
      typeorm.pendingChanges(await typeorm.connect(database, typeorm.exportsOf(files))),
  },
};
