import type { Reader } from '../../model/formats.js';

export const prismaReader: Reader = { name: 'prisma', read: () => ({}) };
