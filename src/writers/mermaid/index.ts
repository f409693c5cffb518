import { fail } from '../../model/diagnostics.js';
import type { BuiltInWriter } from '../writer.js';

export const mermaidWriter: BuiltInWriter = {
  name: 'mermaid',
  targets: () => [],
  write: () => fail('format', 'relspec cannot write mermaid yet.'),
};
