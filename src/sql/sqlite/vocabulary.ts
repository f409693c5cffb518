import type { Vocabulary } from '../engines/vocabulary.js';
import { quoteName, quoteString } from './quote.js';

const field = (code: string): string => `CAST(strftime('%${code}', $1) AS INTEGER)`;

export const SQLITE_VOCABULARY: Vocabulary = {
  dialect: 'sqlite',
  quoteName,
  quoteString,
  bytes: (hex) => `X'${hex}'`,
  hasTruthValues: true,
  // Without `floor`, a month after 31 January is in March.
  shift: (amount, unit) =>
    `datetime($1, '${amount < 0 ? '' : '+'}${amount} ${unit}s'${unit === 'month' || unit === 'year' ? ", 'floor'" : ''})`,
  forms: {
    '/: integer integer': '$1 / $2',
    // A column for fractions keeps a whole number as an integer.
    '/: number number': 'CAST($1 AS REAL) / $2',
    '%, mod: integer integer': '$1 % $2',
    '%, mod: number number': 'mod($1, $2)',
    'concat: text ...': 'concat($*)',
    'is not distinct from: any any': '$1 IS $2',
    'is distinct from: any any': '$1 IS NOT $2',
    'length, char_length, character_length: text': 'LENGTH($1)',
    'length, octet_length: binary': 'LENGTH($1)',
    'octet_length: text': 'LENGTH(CAST($1 AS BLOB))',
    'strpos: text text': 'INSTR($1, $2)',
    'btrim, trim: text text': 'TRIM($1, $2)',
    'ltrim: text text': 'LTRIM($1, $2)',
    'rtrim: text text': 'RTRIM($1, $2)',
    'left: text integer': 'SUBSTR($1, 1, $2)',
    'right: text integer': 'SUBSTR($1, -$2, $2)',
    'reverse: text': '',
    'substr, substring: text integer ...': 'SUBSTR($*)',
    'trunc: number': 'CAST($1 AS INTEGER)',
    'greatest: any any ...': 'MAX($*)',
    'least: any any ...': 'MIN($*)',
    'random:': 'random() / 18446744073709551616.0 + 0.5',
    'now, utc now:': 'CURRENT_TIMESTAMP',
    'current_date:': 'CURRENT_DATE',
    'current_time, localtime:': 'CURRENT_TIME',
    '+: date integer': "date($1, $2 || ' days')",
    '-: date integer': "date($1, (-$2) || ' days')",
    '-: date date': 'CAST(julianday($1) - julianday($2) AS INTEGER)',
    'extract year: moment': field('Y'),
    'extract quarter: moment': `(${field('m')} + 2) / 3`,
    'extract month: moment': field('m'),
    'extract day: moment': field('d'),
    'extract dow: moment': field('w'),
    'extract hour: any': field('H'),
    'extract minute: any': field('M'),
    'extract epoch: moment': field('s'),
    'json at: json text':
      "CASE json_type($1, $2) WHEN 'true' THEN 'true' WHEN 'false' THEN 'false' ELSE CAST(json_extract($1, $2) AS TEXT) END",
    'jsonb_typeof, json_typeof: json':
      "CASE json_type($1) WHEN 'integer' THEN 'number' WHEN 'real' THEN 'number' WHEN 'text' THEN 'string' WHEN 'true' THEN 'boolean' WHEN 'false' THEN 'boolean' ELSE json_type($1) END",
    'jsonb_array_length, json_array_length: json': 'json_array_length($1)',
    'cast to text: uuid': '$1',
    'cast to text: date': '$1',
    'cast to text: integer': 'CAST($1 AS TEXT)',
    'cast to integer: integer': '$1',
    'cast to integer: number': 'CAST(ROUND($1) AS INTEGER)',
    'cast to integer: text': 'CAST($1 AS INTEGER)',
    'cast to number: text': 'CAST($1 AS NUMERIC)',
    'cast to date: timestamp': 'date($1)',
    'cast to timestamp: date': 'datetime($1)',
    'cast to time: timestamp': 'time($1)',
  },
};
