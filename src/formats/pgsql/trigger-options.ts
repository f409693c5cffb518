import { fail } from '../../model/diagnostics.js';
import type { TriggerOptions } from '../../model/formats.js';

export const NOTIFY_MODES = ['json', 'events'] as const;

export const TRIGGER_OPTIONS = [
  'audit',
  'auditLog',
  'notify',
  'notifyMode',
  'notifyChannel',
  'eventsTable',
  'redact',
] as const satisfies readonly (keyof TriggerOptions)[];

const isPatterns = (list: unknown): boolean =>
  Array.isArray(list) && list.length > 0 && list.every((item) => typeof item === 'string' && item !== '');

const isName = (name: string): boolean => /^[^\0]+$/.test(name) && new TextEncoder().encode(name).length <= 63;

function isTableName(text: string): boolean {
  const parts = text.split('.');
  return parts.length <= 2 && parts.every(isName) && !/^(?:pg_.*|information_schema)\./.test(text);
}

/** `nameOf` gives an option's name as the user wrote it. */
export function checkTriggerOptions(options: TriggerOptions, nameOf = (option: string): string => option): void {
  const { audit, notify, notifyMode, notifyChannel, redact } = options;
  const must = (option: keyof TriggerOptions, isRight: boolean, rule: string): void => {
    if (options[option] !== undefined && !isRight) fail('usage', `${nameOf(option)} ${rule}.`);
  };
  for (const option of ['audit', 'notify'] as const) {
    const value = options[option];
    must(option, typeof value === 'boolean' || isPatterns(value), 'must be true, false, or one or more patterns');
  }
  for (const option of ['auditLog', 'eventsTable'] as const) {
    const value = options[option];
    const rule = 'must be table or schema.table, with 1 to 63 bytes in each name, and in no system schema';
    must(option, typeof value === 'string' && isTableName(value), rule);
  }
  must('redact', isPatterns(redact), 'must be one or more patterns');
  must('notifyMode', NOTIFY_MODES.includes(notifyMode ?? 'json'), `must be one of: ${NOTIFY_MODES.join(', ')}`);
  must('notifyChannel', typeof notifyChannel === 'string' && isName(notifyChannel), 'must have 1 to 63 bytes');
  must('auditLog', Boolean(audit), `goes with ${nameOf('audit')}`);
  must('notifyMode', Boolean(notify), `goes with ${nameOf('notify')}`);
  must('notifyChannel', Boolean(notify), `goes with ${nameOf('notify')}`);
  must('eventsTable', notifyMode === 'events', `goes with the ${nameOf('notifyMode')} events`);
  must('redact', Boolean(audit || notify), `goes with ${nameOf('audit')} or ${nameOf('notify')}`);
}
