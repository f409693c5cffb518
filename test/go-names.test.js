import { expect, test } from 'vitest';
import { bunSnakeCase, gormImpliedName, gormSnakeCase, gormTableName } from '../src/formats/go/names.ts';
import { goSingular } from '../src/formats/go/plurals.ts';
import { bunTag, gormSettings, tagValue } from '../src/formats/go/tags.ts';

test.each([
  ['UserID', 'user_id', 'user_id'],
  ['HTTPServer', 'http_server', 'http_server'],
  ['UserIDs', 'user_ids', 'user_i_ds'],
  ['PointX', 'point_x', 'pointx'],
  ['SHA256Hash', 'sha256_hash', 'sha256_hash'],
  ['Line2', 'line2', 'line2'],
])('the column of %s', (field, gorm, bun) => {
  expect([gormSnakeCase(field), bunSnakeCase(field)]).toEqual([gorm, bun]);
});

test('plurals are those of the ORMs, slips included', () => {
  const structs = 'Person Human Status Index Category Shelf Analysis Datum Money News Line2 Bus'.split(' ');
  expect(structs.map(gormTableName).join(' ')).toBe(
    'people humen statuses indices categories shelves analyses data money news line2 buses',
  );
  expect(['Friends', 'Children', 'Categories', 'Boxes'].map(goSingular)).toEqual([
    'Friend',
    'Child',
    'Category',
    'Box',
  ]);
});

test('GORM cuts a long name, and adds a hash', () => {
  expect(gormImpliedName('idx', 'sales.orders', 'UserID')).toBe('idx_sales_orders_user_id');
  expect(gormImpliedName('idx', 'a'.repeat(70), 'B')).toMatch(/^idx_a{51}[\da-f]{8}$/);
});

test('tags are read as Go, GORM and Bun read them', () => {
  expect(tagValue(String.raw`json:"a" gorm:"x:\"\x60é\""`, 'gorm')).toBe('x:"`é"');
  expect(tagValue(String.raw`gorm:"a\;b"`, 'gorm')).toBeUndefined();
  expect(tagValue('json:"a",gorm:"b"', 'gorm')).toBeUndefined();
  expect(Object.fromEntries(gormSettings(String.raw`not null; Default:a\;b:c`))).toEqual({
    'NOT NULL': 'NOT NULL',
    DEFAULT: 'a;b:c',
  });
  const { name, options } = bunTag(`,type:numeric(9,2),unique,unique:k,default:"'{a,b}'",pk`);
  expect([name, Object.fromEntries(options)]).toEqual([
    '',
    { type: ['numeric(9,2)'], unique: ['', 'k'], default: ["'{a,b}'"], pk: [''] },
  ]);
});
