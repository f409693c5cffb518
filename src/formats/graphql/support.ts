import type { SupportTable } from '../../model/features.js';
import { API_SUPPORT } from '../api/support.js';

export const GRAPHQL_SUPPORT: SupportTable = { ...API_SUPPORT, 'code-name': 'partial' };
