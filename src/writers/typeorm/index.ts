import type { BuiltInWriter } from '../writer.js';

export const typeormWriter: BuiltInWriter = { name: 'typeorm', targets: () => [], write: () => [] };
