import type { Reader } from '../../model/formats.js';

export const drizzleReader: Reader = { name: 'drizzle', read: () => ({}) };
