import { createRequire } from 'node:module';
import fc from 'fast-check';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { convert, diff, read, write } from '../src/index.ts';
import { abbreviated, camelCase, snakeCase, titleCase } from '../src/readers/typeorm/naming.ts';
import { models, seeded } from './support/random-models.js';
import { errorOf, fixture, lowered, modelOf, plain, tableNamed } from './support/relspec.js';
import { DECORATORS, exportsOf } from './support/typeorm.js';
import { builtByRelspec, builtByTypeorm } from './support/typeorm-reading.js';

const sample = (name) => [{ path: name, text: fixture(`typeorm-sources/${name}`) }];
const filesOf = (texts) => Object.entries(texts).map(([path, text]) => ({ path, text }));

/** It is on the first line, so that the lines of a message are those of the test's own text. */
const IMPORT =
  `import { BeforeInsert, BeforeUpdate, Check, ChildEntity, Column, DataSource, DefaultNamingStrategy, Entity,
  EntitySchema, Exclusion, ForeignKey, Index, JoinColumn, JoinTable, ManyToMany, ManyToOne, OneToMany, OneToOne, PrimaryColumn,
  PrimaryGeneratedColumn, UpdateDateColumn, DeleteDateColumn, VersionColumn, ViewColumn, ViewEntity } from 'typeorm';`.replaceAll(
    '\n',
    '',
  );

/** `said` has the diagnostics as "line effect message". */
async function reading(input, options = {}) {
  const files = filesOf(typeof input === 'string' ? { 'entities.ts': IMPORT + input } : input);
  const { database, diagnostics } = await read(files, { from: 'typeorm', ...options });
  const model = plain(database);
  return {
    model,
    table: (name) => tableNamed(model, name),
    columns: (name) => tableNamed(model, name).columns.map((column) => column.name),
    tables: model.schemas.flatMap(({ tables }) => tables.map(({ name }) => name)),
    said: diagnostics.map(({ source, effect, message }) => `${source.line} ${effect} ${message}`),
  };
}

describe('builds what TypeORM builds', () => {
  test.each(['columns.ts', 'relations.ts', 'inheritance.ts', 'schemas.ts'])('from %s', async (name) => {
    const files = sample(name);
    const expected = await builtByTypeorm(files, name === 'columns.ts' ? 'CREATE SCHEMA harbour' : '');
    const { facts, diagnostics } = await builtByRelspec(files);
    expect(facts).toEqual(expected);
    const told = diagnostics.filter(({ effect }) => effect !== 'skipped');
    expect(new Set(told.map(({ code, object }) => `${code} ${object.member}`))).toEqual(
      new Set(['columns.ts', 'schemas.ts'].includes(name) ? ['client-function version'] : []),
    );
  });

  test("with the data source's own naming strategy, prefix, schema and extension", async () => {
    const files = sample('house-style.ts');
    const expected = await builtByTypeorm(files, 'CREATE SCHEMA harbour', exportsOf(files).options);
    const { facts, diagnostics } = await builtByRelspec(files);
    expect(facts).toEqual(expected);
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(': the upkeep of trees (2).')]);
  });

  test("with TypeORM's changes of case", () => {
    const theirs = createRequire(import.meta.url)('typeorm/util/StringUtils');
    const names = fc.string({ unit: fc.constantFrom(...'aAbB1_- .éÉ') });
    const property = fc.property(names, (name) => {
      expect([snakeCase(name), camelCase(name), titleCase(name), abbreviated(name)]).toEqual([
        theirs.snakeCase(name),
        theirs.camelCase(name),
        theirs.titleCase(name),
        theirs.shorten(name, { separator: '_', segmentLength: 3 }),
      ]);
    });
    fc.assert(property, seeded(2000));
  });
});

test("tells what only TypeORM's client does", async () => {
  const { said } = await reading(`
    @Entity() export class Account {
      @PrimaryColumn({ select: true }) id!: number;
      @Column({ select: false, transformer: unknown() }) password!: string;
      @Column('simple-array', { select: false }) tags!: string[];
      @DeleteDateColumn() deletedAt!: Date;
      @VersionColumn() version!: number;
      @ManyToOne(() => Account, { cascade: ['insert'], eager: false }) parent!: Account;
    }`);
  expect(said).toEqual([
    "4 skipped Not read, as only TypeORM's client acts on it: select: false (2), transformer (1), " +
      'the encoding of simple-array (1), soft deletes (1), cascade (1).',
    '7 dropped account.version is read as a plain column: only TypeORM sets a version and counts it up.',
  ]);
});

test.each([
  ['(person) => person.fans', ['fan', 'idol']],
  ['{}', ['person', 'idol']],
])('the keys that link a table to itself are named after its properties: %s', async (inverse, names) => {
  const { table } = await reading(`
    @Entity() export class Person {
      @PrimaryColumn() id!: number;
      @ManyToMany(() => Person, ${inverse}) @JoinTable() idols!: Person[];
      @ManyToMany(() => Person) fans!: Person[];
    }`);
  expect(table('person_idols_person').foreignKeys.map(({ codeName }) => codeName)).toEqual(names);
});

describe("relspec's own entities", () => {
  test('do not differ from a database whose default has a cast that they leave out', async () => {
    const script = "CREATE TABLE upload (id int PRIMARY KEY, status varchar DEFAULT 'pending'::text)";
    const { database } = await read(script, { from: 'pgsql' });
    const code = await read((await write(database, { to: 'typeorm' })).files, { from: 'typeorm' });
    expect((await diff({ database }, { database: code.database, from: 'typeorm' })).differences).toEqual([]);
  });

  test.each(['file', 'folder'])('in a %s are read as they were meant', async (layout) => {
    const property = fc.asyncProperty(models, async (model) => {
      const meant = await lowered(model, 'typeorm');
      fc.pre(meant.schemas.some(({ tables }) => tables.some(({ external }) => !external)));
      const { files } = await write(model, { to: 'typeorm', layout });
      const { database, diagnostics } = await read(files, { from: 'typeorm' });
      const code = files.map(({ text }) => text).join('\n');
      expect(
        diagnostics.filter(({ effect }) => effect === 'dropped' || effect === 'approximated'),
        code,
      ).toEqual([]);
      expect((await diff({ database: model }, { database, from: 'typeorm' })).differences, code).toEqual([]);
    });
    await fc.assert(property, seeded(25));
  });

  test.each(['relations.ts', 'inheritance.ts'])(
    'have the same lines after reading and writing them again: %s',
    async (name) => {
      const once = await convert(sample(name), { from: 'typeorm', to: 'typeorm' });
      const twice = await convert(once.files, { from: 'typeorm', to: 'typeorm' });
      const linesOf = ({ files }) => files[0].text.split('\n').sort();
      expect(linesOf(twice)).toEqual(linesOf(once));
    },
  );
});

describe('hints', () => {
  test('are the names of classes, properties and both ends of each relation', async () => {
    const model = await modelOf(sample('relations.ts'), 'typeorm');
    const keysOf = (table) =>
      tableNamed(model, table).foreignKeys.map((key) =>
        [key.columns, key.codeName, key.backCodeName, key.acrossCodeName, key.logical && 'logical']
          .filter(Boolean)
          .join(' '),
      );
    expect(tableNamed(model, 'orchards')).toMatchObject({
      codeName: 'Orchard',
      columns: [{ codeName: 'id' }, { name: 'short_code', codeName: 'shortCode' }],
    });
    expect(keysOf('apple_tree')).toEqual([
      'orchardId orchard trees',
      'nursery raisedIn',
      'f,l row',
      'formerRowField,formerRowLetter formerRow',
      'planterId planter planted',
      'graftedOnId graftedOn',
      'soldToId soldTo logical',
    ]);
    expect(keysOf('employment')).toEqual(['who workplaces', 'where staff']);
    expect(keysOf('ladder')).toEqual(['ownerId owner ladder', 'borrowerId borrower']);
    expect(keysOf('crate')).toEqual(['letter,field_no origin', 'pickerId', 'code', 'otherCode']);
  });

  test('are documentation, enums and the values that the client makes', async () => {
    const { table, model, said } = await reading(`
      import { createId } from '@paralleldrive/cuid2';
      import { randomUUID } from 'node:crypto';
      import { nanoid } from 'nanoid';
      import * as uuid from 'uuid';
      enum Mood { VeryHappy = 'very happy' }
      /** A note. */
      @Entity({ comment: 'In the database' }) export class Note {
        /** Its key. */
        @PrimaryColumn() id: string = createId();
        @Column() slug!: string;
        @Column('uuid') token!: string;
        @Column('uuid') sortable!: string;
        @Column() paidAt!: Date;
        @Column() epoch: Date = new Date(0);
        @Column() touchedAt!: Date;
        @UpdateDateColumn() updatedAt!: Date;
        @Column('enum', { enum: Mood }) mood!: Mood;
        @BeforeInsert() fill() {
          if (this.slug === undefined) { this.slug = nanoid(10); }
          this.token ??= randomUUID();
          this.sortable = this.sortable || uuid.v7();
          this.touchedAt ??= new Date();
          if (this.slug) this.paidAt = new Date();
        }
        @BeforeUpdate() touch() { this.touchedAt = new Date(); }
      }`);
    expect(table('note')).toMatchObject({ codeComment: 'A note.', comment: 'In the database' });
    expect(table('note').columns[0].codeComment).toBe('Its key.');
    expect(table('note').columns.map((column) => [column.default, column.autoUpdate].filter(Boolean))).toEqual([
      [{ kind: 'client', generator: 'cuid2' }],
      [{ kind: 'client', generator: 'nanoid', length: 10 }],
      [{ kind: 'client', generator: 'uuid' }],
      [{ kind: 'client', generator: 'uuid7' }],
      [],
      [],
      ['client'],
      [{ kind: 'now' }, 'client'],
      [],
    ]);
    expect(model.schemas[0].enums).toEqual([
      { name: 'note_mood_enum', codeName: 'Mood', values: [{ name: 'very happy', codeName: 'VeryHappy' }] },
    ]);
    expect(said).toEqual([]);
  });

  test("follow a view's query, and not its class", async () => {
    const { views } = (await modelOf(sample('inheritance.ts'), 'typeorm')).schemas[0];
    expect(views).toMatchObject([
      { columns: [{ name: 'id' }, { name: 'loanCount', codeName: 'count' }], dependsOn: [{ name: 'loan' }] },
      { columns: [], dependsOn: [{ name: 'loan_count' }] },
    ]);
  });
});

describe('sources', () => {
  test("use decorators of their own that wrap TypeORM's", async () => {
    const { table, said } = await reading({
      'post.ts': `
        import { IsString } from 'class-validator';
        import { Key, Slug, Table, Money, Checked } from './decorators.js';
        @Table('post') export class Post {
          @Key id!: string;
          @Slug(20) slug!: string;
          @Money({ nullable: true }) price!: string;
          @IsString() draft!: string;
          @Checked() repeat!: string;
        }`,
      'decorators.ts': `${IMPORT}
        import { applyDecorators } from '@nestjs/common';
        import { IsString } from 'class-validator';
        export const Key = PrimaryGeneratedColumn('uuid');
        export const Table = (name: string) => Entity('app_' + name);
        export const Money = (more = {}) => applyDecorators(IsString(), Column('numeric', { precision: 9, ...more }));
        export const Checked = () => applyDecorators(IsString());
        export function Slug(length: number) {
          return (target: object, key: string) => {
            Column({ length, name: key + '_text' })(target, key);
            if (length < 100) Index(target.constructor.name + '_' + key)(target, key);
          };
        }`,
    });
    expect(table('app_post')).toMatchObject({
      columns: [
        { name: 'id', type: { kind: 'uuid' } },
        { name: 'slug_text', type: { kind: 'varchar', length: 20 } },
        { name: 'price', type: { kind: 'decimal', precision: 9 } },
      ],
      indexes: [{ name: 'Post_slug' }],
    });
    expect(said).toEqual([]);
  });

  test('register columns as the application starts', async () => {
    const { table, said } = await reading({
      'bill.ts': `${IMPORT}
        import { Amount, PrimaryGeneratedKey } from './later';
        import { Audited } from 'auditing';
        @Entity() export class Bill {
          @PrimaryGeneratedKey() id!: string | number;
          @Amount({ nullable: true }) total!: number;
          @Column() title!: string;
          @Audited() editor!: string;
        }`,
      'later.ts': `export const waiting = [];
        export const Amount = (options) => (target, key) => { waiting.push([target, key, options]); };
        export const PrimaryGeneratedKey = () => Amount({});`,
      'start.ts': `${IMPORT} import { waiting } from './later';
        export function start(type) { for (const [target, key, options] of waiting) Column(type, options)(target, key); }`,
    });
    expect(table('bill').columns.map(({ name, type, notNull }) => [name, type.kind, notNull])).toEqual([
      ['title', 'varchar', true],
      ['id', 'integer', true],
      ['total', 'integer', undefined],
    ]);
    expect(said).toEqual([
      '5 assumed bill.id is taken to be a primary column of the type integer that counts up: only running the code tells what @PrimaryGeneratedKey makes of it.',
      '6 assumed bill.total is taken to be a column of the type integer: only running the code tells what @Amount makes of it.',
      '8 assumed bill gets no column for editor, since nothing shows that @Audited makes one.',
    ]);
  });

  test.each([
    ['CommonJS', { module: ts.ModuleKind.CommonJS }],
    ['an ES module', { module: ts.ModuleKind.ES2022 }],
    ['CommonJS with tslib', { module: ts.ModuleKind.CommonJS, importHelpers: true, useDefineForClassFields: false }],
  ])('are compiled to %s', async (_, options) => {
    const [{ text }] = sample('relations.ts');
    const compiled = [{ path: 'relations.js', text: ts.transpile(text, { ...DECORATORS, ...options }) }];
    // The compiler moves a class's decorators below those of its properties, and so the indexes and keys.
    const tablesOf = async (files) =>
      (await modelOf(files, 'typeorm')).schemas[0].tables.map((table) => ({
        ...table,
        indexes: new Set(table.indexes),
        uniques: new Set(table.uniques),
      }));
    expect(await tablesOf(compiled)).toEqual(await tablesOf(sample('relations.ts')));
  });

  test('are plain JavaScript', async () => {
    const { tables, columns, said } = await reading({
      'a.js': `const { EntitySchema } = require('typeorm');
        module.exports = new EntitySchema({ name: 'Tag', columns: { id: { primary: true, type: 'int' } } });`,
      'b.js': `const orm = require('typeorm');
        class Pin {}
        orm.PrimaryColumn('int')(Pin.prototype, 'id');
        orm.ManyToOne('Tag')(Pin.prototype, 'tag');
        orm.Entity()(Pin);`,
    });
    expect([tables, columns('pin'), said]).toEqual([['tag', 'pin'], ['id', 'tagId'], []]);
    const bare = await reading({
      'c.js': `module.exports = { name: 'Map', columns: { id: { primary: true, type: 'int' } } };`,
    });
    expect(bare.tables).toEqual(['map']);
  });

  test('have the primary relations of TypeORM 0.2', async () => {
    const { table } = await reading(`
      @Entity() export class Vote { @ManyToOne((type) => Seat, { primary: true }) seat; }
      @Entity() export class Seat { @OneToOne((type) => Hall, { primary: true }) @JoinColumn() hall; }
      @Entity() export class Hall { @PrimaryGeneratedColumn('uuid') id; }`);
    expect(table('seat').primaryKey.columns).toEqual(['hallId']);
    expect(table('vote')).toMatchObject({ columns: [{ name: 'seatHall', type: { kind: 'uuid' }, notNull: true }] });
  });

  test('declare a join table as an entity too, or one table with two classes', async () => {
    const { table, tables, columns } = await reading(`
      @Entity('person') export class Person { @PrimaryColumn() id!: number;
        @ManyToMany(() => Club) @JoinTable({ name: 'membership' }) clubs!: Club[]; }
      @Entity('person') export class Author extends Person { @Column() penName!: string; }
      @Entity() export class Club { @PrimaryColumn() id!: number; }
      @Entity() export class Membership {
        @PrimaryColumn() personId!: number; @PrimaryColumn() clubId!: number; @Column() since!: Date;
        @ManyToOne(() => Club) club!: Club;
      }`);
    expect([tables, columns('person')]).toEqual([
      ['person', 'club', 'membership'],
      ['id', 'penName'],
    ]);
    expect(table('membership')).toMatchObject({
      indexes: [{ parts: [{ column: 'personId' }] }, { parts: [{ column: 'clubId' }] }],
      foreignKeys: [{ codeName: 'club' }, { acrossCodeName: 'clubs', onDelete: 'cascade' }],
    });
  });

  test('leave some things to migrations', async () => {
    const { table, said } = await reading(`
      @Entity({ synchronize: false }) export class Legacy { @PrimaryColumn() id!: number; }
      @Index('a', { synchronize: false }) @Index('b', { synchronize: false })
      @Entity() export class Own { @PrimaryColumn() id!: number; @ManyToOne(() => Legacy) legacy!: Legacy; }
      @ViewEntity({ synchronize: false }) export class Report { @ViewColumn() id!: number; }`);
    expect(table('legacy').external).toBe(true);
    expect(table('own')).toMatchObject({ indexes: [], foreignKeys: [{ references: { name: 'legacy' } }] });
    expect(said).toEqual([
      "2 assumed legacy has synchronize: false, so it is taken to be someone else's.",
      '3 skipped Left out: 2 indexes that the code names, and only a migration can create.',
      '5 skipped Left out: 1 view that the code names, and only a migration can create.',
    ]);
  });

  test("use names that are JavaScript's own", async () => {
    const { columns } = await reading(`@Entity('constructor') export class A {
      @PrimaryColumn({ name: '__proto__' }) toString!: string; @Column() '1'!: number; @Index() @Column() valueOf!: Date; }`);
    expect(columns('constructor')).toEqual(['__proto__', '1', 'valueOf']);
  });
});

describe('the naming strategy', () => {
  const ENTITIES = `${IMPORT}
    class Place { @Column() zipCode!: string; }
    @Entity() export class BlogPost {
      @PrimaryColumn() postId!: number;
      @Column(() => Place) writtenAt!: Place;
      @ManyToOne(() => BlogPost) replyTo!: BlogPost;
      @ManyToMany(() => BlogPost) @JoinTable() seeAlso!: BlogPost[];
    }`;
  const SNAKE = ['post_id', 'reply_to_post_id', 'written_at_zip_code'];
  const MODULE = `import { SnakeNamingStrategy } from 'typeorm-naming-strategies';
    export const make = (config) => ({ url: config.get('url'), namingStrategy: new SnakeNamingStrategy() });`;

  test('is an option', async () => {
    const { columns } = await reading({ 'a.ts': ENTITIES }, { namingStrategy: 'snake' });
    expect(columns('blog_post')).toEqual(SNAKE);
    expect(columns('blog_post_see_also_blog_post')).toEqual(['blog_post_post_id_1', 'blog_post_post_id_2']);
  });

  test('is found among the sources, unless the option says otherwise', async () => {
    const files = { 'a.ts': ENTITIES, 'module.ts': MODULE };
    expect((await reading(files)).columns('blog_post')).toEqual(SNAKE);
    const { columns } = await reading(files, { namingStrategy: 'default' });
    expect(columns('blog_post')).toEqual(['postId', 'replyToPostId', 'writtenAtZipcode']);
  });

  test('is found in a folder above', async () => {
    const loadImport = async (path) =>
      path === '../data-source.ts' ? { path: 'data-source.ts', text: MODULE } : undefined;
    const { columns, said } = await reading({ 'entities/a.ts': ENTITIES }, { loadImport });
    expect(columns('blog_post')).toEqual(SNAKE);
    expect(said).toEqual(['2 assumed The namingStrategy of this data source is taken to hold for all entities.']);
  });

  test('is told by the packages of a project without a data source', async () => {
    const manifest = { path: 'package.json', text: '{ "dependencies": { "typeorm-naming-strategies": "4.1.0" } }' };
    const loadImport = async (path) => (path === manifest.path ? manifest : undefined);
    const { columns, said } = await reading({ 'a.ts': ENTITIES }, { loadImport });
    expect(columns('blog_post')).toEqual(SNAKE);
    expect(said).toEqual(['1 assumed The naming strategy is taken to be the snake one: the project has its package.']);
  });

  test('is reported where it cannot be worked out', async () => {
    const { columns, said } = await reading({
      'a.ts': ENTITIES,
      'b.ts': `${IMPORT} import { toSnake } from 'cases';
        class Own extends DefaultNamingStrategy { columnName(property) { return toSnake(property); } }
        export default new DataSource({ url: 'postgres://me:hunter2@db/app', namingStrategy: new Own() });`,
    });
    expect(columns('blog_post')).toContain('post_id');
    expect(said).toEqual([
      "2 approximated The naming strategy's columnName is taken to be like the snake strategy's: toSnake() comes from cases.",
    ]);
  });
});

describe('what cannot be worked out', () => {
  test('is reported with its line, and the column stays', async () => {
    const { columns, said } = await reading(
      `
      import { Base, Geo, Owner, ROLES, Score, shared, size } from 'elsewhere';
      @Entity() @Check(size()) @Index(shared) @Exclusion('(id WITH') export class Item extends Base {
        @PrimaryColumn({ length: size() }) id!: string;
        @Column({ ...shared }) spread!: string;
        @Column() score!: Score;
        @Column({ type: 'enum', enum: ROLES, default: new Date() }) role!: string;
        @Column(() => Geo) place!: Geo;
        @ManyToOne(() => Owner) owner!: Owner;
        @ManyToMany(() => Owner) @JoinTable() fans!: Owner[];
        @Column('datetime', { default: 'CURRENT_TIMESTAMP' }) at!: Date;
        @Column({ default: () => "nextval('tickets')" }) ticket!: number;
      }
      @ViewEntity({ expression: (source) => source.createQueryBuilder() }) export class Summary {}
      @ChildEntity() export class Orphan {}
      export function unused() { @Entity() class Hidden {} }`,
      { dialect: 'pgsql' },
    );
    expect(columns('item')).toEqual(['id', 'spread', 'score', 'role', 'at', 'ticket', 'ownerId']);
    expect(said).toMatchInlineSnapshot(`
      [
        "16 dropped This entity is left out: no export, relation or data source leads to it.",
        "15 dropped The child entity Orphan is left out: no entity with @TableInheritance is among its base classes.",
        "4 approximated item.id is read without its option length: size() comes from elsewhere.",
        "5 approximated item.spread may lack some of its options: shared comes from elsewhere.",
        "7 approximated item.role lacks the values of its enum: ROLES comes from elsewhere.",
        "7 dropped item.role has no default: new Date() is known only when the code runs.",
        "8 dropped item.place lacks the columns of its embedded class: Geo comes from elsewhere.",
        "3 dropped item lacks any columns of the class that Item extends: Base comes from elsewhere.",
        "14 dropped summary is left out: only running the code tells what its query builder gives.",
        "9 assumed item.ownerId is taken to be the column of the relation owner, and an integer.",
        "9 dropped item has no foreign key for the relation owner: its target is not among the sources.",
        "10 dropped item has no join table for the relation fans: its target is not among the sources.",
        "3 dropped item.XCL_6ce91af66a77102c1387204834 is left out: (id WITH is not what follows EXCLUDE in PostgreSQL.",
        "6 assumed item.score is taken to be varchar: it names no type, and none follows from its property.",
        "11 assumed item.at has the type datetime of another engine, which is taken to be timestamp.",
        "11 assumed item.at has the string 'CURRENT_TIMESTAMP' as its default, which is taken to be SQL.",
        "12 assumed item.ticket uses the sequence tickets, which TypeORM does not create.",
        "3 dropped item lacks a check: size() comes from elsewhere.",
        "3 dropped item lacks a key or an index whose columns are not known: shared comes from elsewhere.",
      ]
    `);
  });

  test.each([
    ['export const a = 1;', '1:1 There is no TypeORM entity in the input.'],
    ['\n@Entity() export class A { @Column( }', '2:37 Argument expression expected.'],
    [
      "\n@Index(['full_name']) @Entity() export class A { @PrimaryColumn({ name: 'full_name' }) fullName!: string; }",
      "2:1 a has no column for the property full_name. TypeORM takes the property's name: fullName.",
    ],
    [
      "\n@Entity() export class A { @PrimaryColumn() id!: string;\n@ManyToOne(() => A) @JoinColumn({ referencedColumnName: 'idd' }) a!: A; }",
      '3:1 a has no property idd for a relation to point to. Did you mean id?',
    ],
    [
      "\n@Entity() export class A { @PrimaryColumn() id!: string;\n@ManyToOne(() => A, { onDelete: 'BURN' }) a!: A; }",
      "3:33 a.a has onDelete: 'BURN', which is none of",
    ],
    [
      '\nclass B { @Column(() => B) b!: B; }\n@Entity() export class A { @PrimaryColumn() id!: string; @Column(() => B) b!: B; }',
      '2:11 a embeds B, which embeds itself.',
    ],
    ["\n@Entity('t') export class A {}\n@Entity('t') export class B {}", '3:27 The table t is defined twice'],
  ])('is an error where TypeORM would refuse it: %#', async (code, message) => {
    expect(await errorOf(filesOf({ 'a.ts': IMPORT + code }), 'typeorm')).toContain(message);
  });
});
