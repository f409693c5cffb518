import type { BuiltInWriter } from '../writer.js';

export const prismaWriter: BuiltInWriter = { name: 'prisma', targets: () => [], write: () => [] };
