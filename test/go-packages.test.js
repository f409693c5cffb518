import { expect, test } from 'vitest';
import { folderWith } from './support/cli.js';

const tagged = (tag) => `\`${tag}\``;
const MODULE = {
  'go.mod': 'module example.com/shop\n',
  'core/base.go': `package base\nconst Prefix = "shop_"\ntype Row struct { ID int32 ${tagged('gorm:"primaryKey"')} }`,
  'models/order.go': `package models\nimport "example.com/shop/core"
    type Order struct { base.Row; State State ${tagged('gorm:"type:state"')} }
    func (Order) TableName() string { return base.Prefix + "orders" }`,
  'models/state.go': 'package models\ntype State string\nconst Open State = "open"',
  'models/plain.go': 'package models\ntype Plain struct { ID int }\nfunc (Plain) TableName() string { return "plain" }',
  'models/order_test.go': `package models\ntype Fake struct { ID int ${tagged('bun:",pk"')} }`,
  'vendor/lib/lib.go': `package lib\ntype Theirs struct { ID int ${tagged('bun:",pk"')} }`,
};

const created = ({ stdout }) => stdout.match(/(?<=^CREATE (?:TABLE|TYPE) public\.)\w+/gm);

test('a module is read without its tests and vendored code, and needs no --from', () => {
  expect(created(folderWith(MODULE).run('. --to pgsql'))).toEqual(['state', 'shop_orders', 'plain']);
});

test('one file is read with the types and constants of its package and its module', () => {
  const result = folderWith(MODULE).run('models/order.go --to pgsql');
  expect(created(result)).toEqual(['state', 'shop_orders']);
  expect(result.stdout).toContain('id serial PRIMARY KEY');
});

test('code for both ORMs needs --from', () => {
  const folder = folderWith({
    'a.go': `package a\ntype A struct { B int ${tagged('gorm:"not null" bun:"c,notnull"')} }`,
  });
  expect(folder.run('a.go --to pgsql')).toMatchObject({ status: 1, stderr: expect.stringContaining('--from bun') });
  expect(folder.run('a.go --from bun --to pgsql').stdout).toContain('c bigint NOT NULL');
});
