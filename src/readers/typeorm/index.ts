import type { Reader } from '../../model/formats.js';

export const typeormReader: Reader = { name: 'typeorm', read: () => ({}) };
