// What each tag has to say follows from the source of GORM (schema/, migrator/) and of Bun (schema/, dialect/pgdialect/).
import { describe, expect, test } from 'vitest';
import { convert } from '../src/index.ts';
import { modelOf, tableNamed } from './support/relspec.js';

/** `fields` has "type tag" for each "Struct.Field", and `said` the diagnostics as "effect code". */
async function written(sql, to, options = {}) {
  const { files, companion, diagnostics } = await convert(sql, { from: 'pgsql', to, types: 'pointers', ...options });
  const { text } = files[0];
  const fields = {};
  for (const [, struct, body] of text.matchAll(/^type (\w+) struct \{\n(.*?)^\}/gms)) {
    for (const [, name, type, tag] of body.matchAll(/^\t([\w.]+) +(?:(\S+) +)?`\w+:(".*?")(?: json:".*")?`$/gm))
      fields[`${struct}.${name}`] = [type, JSON.parse(tag)].filter(Boolean).join(' ');
  }
  return { files, text, fields, companion, said: diagnostics.map(({ effect, code }) => `${effect} ${code}`) };
}

const BLOG = `
  CREATE TABLE posts (id serial PRIMARY KEY, parent_id int REFERENCES posts ON DELETE SET NULL);
  CREATE TABLE tags (id bigint PRIMARY KEY);
  CREATE TABLE post_tags (
    post_id int REFERENCES posts ON DELETE CASCADE, tag_id bigint REFERENCES tags, PRIMARY KEY (post_id, tag_id));
  CREATE TABLE covers (id int PRIMARY KEY, post_id int NOT NULL UNIQUE REFERENCES posts);`;

describe('GORM', () => {
  test('types and defaults come through its own kinds and its parsing', async () => {
    const { fields } = await written(
      `CREATE TYPE mood AS ENUM ('ok'); CREATE TYPE string AS ENUM ('s');
      CREATE TABLE a (
        id int PRIMARY KEY, at time, price numeric(5, 2) NOT NULL DEFAULT 1.50, n int NOT NULL DEFAULT -1,
        note text DEFAULT 'it''s; so', word text NOT NULL DEFAULT 'x', day date DEFAULT current_date,
        live boolean NOT NULL DEFAULT true, mood mood, kind string, ns int[], grid int[][]);
      COMMENT ON COLUMN a.n IS 'one; two'`,
      'gorm',
    );
    expect(fields).toEqual({
      'A.ID': 'int32 column:id;type:integer;primaryKey;autoIncrement:false',
      'A.At': '*string column:at;type:time without time zone',
      'A.Price': 'float64 column:price;type:numeric(5,2);not null;default:(1.50)',
      'A.N': 'int32 column:n;type:integer;not null;default:-1;comment:one\\; two',
      'A.Note': "*string column:note;type:text;default:(E'it''s\\x3b so')",
      'A.Word': "string column:word;type:text;not null;default:'x'",
      'A.Day': '*time.Time column:day;type:date;default:(current_date)',
      'A.Live': '*bool column:live;type:boolean;not null;default:true',
      'A.Mood': '*Mood column:mood;type:mood',
      'A.Kind': '*String column:kind;type:public.string',
      'A.Ns': 'pq.Int32Array column:ns;type:integer[]',
      'A.Grid': '*string column:grid;type:integer[][]',
    });
  });

  test('it keeps the time only in timestamps', async () => {
    const { fields } = await written(
      'CREATE TABLE a (created_at bigint, updated_at date); CREATE TABLE b (updated_at timestamptz)',
      'gorm',
    );
    expect(fields).toEqual({
      'A.CreatedAt': '*int64 column:created_at;type:bigint;autoCreateTime:false',
      'A.UpdatedAt': '*time.Time column:updated_at;type:date;autoUpdateTime:false',
      'B.UpdatedAt': '*time.Time column:updated_at;type:timestamptz',
    });
  });

  test('indexes, unique keys and checks', async () => {
    const { fields, said } = await written(
      `CREATE TABLE a (x int CHECK (x IN (1, 2)), y text UNIQUE, CONSTRAINT pair UNIQUE (y, x));
      CREATE INDEX recent ON a (x DESC, substr(y, 1)) WHERE x > 0`,
      'gorm',
    );
    expect(fields).toEqual({
      'A.X':
        '*int32 column:x;type:integer;index:recent,priority:1,sort:desc,where:x > 0;uniqueIndex:pair,priority:2;' +
        'check:a_x_check,x IN (1, 2)',
      'A.Y':
        '*string column:y;type:text;unique;index:recent,priority:2,expression:substr(y\\, 1);uniqueIndex:pair,priority:1',
    });
    expect(said.toSorted()).toEqual(['approximated name', 'approximated unique-key']);
  });

  test('both ends of a relation say the same, and the table of pairs is created by its struct', async () => {
    const { fields } = await written(BLOG, 'gorm');
    const parent = 'foreignKey:ParentID;references:ID;constraint:posts_parent_id_fkey,OnDelete:SET NULL';
    const cover = 'foreignKey:PostID;references:ID;constraint:covers_post_id_fkey,';
    expect(fields).toMatchObject({
      'Post.ID': 'int32 column:id;type:integer;primaryKey;autoIncrement',
      'Post.Parent': `*Post belongsTo;${parent}`,
      'Post.Children': `[]*Post ${parent}`,
      'Cover.Post': `*Post belongsTo;${cover}`,
      'Post.Cover': `*Cover ${cover}`,
      'Post.Tags':
        '[]*Tag many2many:post_tags;foreignKey:ID;joinForeignKey:PostID;references:ID;joinReferences:TagID;-:migration',
    });
  });

  test('an enum that only arrays hold is read back, whatever its Go name', async () => {
    const { files } = await written(
      "CREATE TYPE role AS ENUM ('a'); CREATE TABLE roles (id int PRIMARY KEY, all_of role[])",
      'gorm',
    );
    expect(tableNamed(await modelOf(files, 'gorm'), 'roles').columns[1].type.element).toEqual({
      kind: 'enum',
      schema: 'public',
      name: 'role',
    });
  });

  test("an index on a function of the database's own is left to the companion, and an extension's stays", async () => {
    const { files, fields, companion, said } = await written(
      `CREATE EXTENSION pg_trgm;
      CREATE FUNCTION tidy(text) RETURNS text LANGUAGE sql IMMUTABLE AS 'SELECT $1';
      CREATE TABLE a (x text); CREATE INDEX own ON a (tidy(x)); CREATE INDEX fuzzy ON a USING gin (x gin_trgm_ops)`,
      'gorm',
      { companion: true },
    );
    expect(fields['A.X']).toBe('*string column:x;type:text;index:fuzzy,expression:x gin_trgm_ops,type:gin');
    expect(said).toContain('dropped index');
    expect(companion[1].text).toMatch(/CREATE FUNCTION .*CREATE INDEX own/s);
    const [script] = (await convert(files, { from: 'gorm', to: 'pgsql' })).files;
    expect(script.text).toContain('CREATE EXTENSION IF NOT EXISTS pg_trgm');
  });
});

describe('Bun', () => {
  test('types, defaults and unique keys', async () => {
    const { fields } = await written(
      `CREATE TABLE app.a (
        id bigserial PRIMARY KEY, n int GENERATED BY DEFAULT AS IDENTITY, price numeric(5, 2) NOT NULL UNIQUE,
        words text[] DEFAULT '{a,"b c"}', grid int[][], spans int4multirange, "x,y" text, CONSTRAINT pair UNIQUE (n, price))`,
      'bun',
    );
    expect(fields).toEqual({
      'A.bun.BaseModel': 'table:app.a',
      'A.ID': 'int64 id,type:bigserial,pk,autoincrement',
      'A.N': 'int32 n,type:integer,autoincrement,identity,notnull,unique:pair',
      'A.Price': 'float64 price,type:numeric(5,2),notnull,unique:a_price_key,unique:pair',
      'A.Words': `[]string words,type:text[],array,nullzero,default:"'{a,\\"b c\\"}'"`,
      'A.Grid': '*string grid,type:integer[][] ',
      'A.Spans': '*string spans,type:INT4MULTIRANGE',
      'A.XY': '*string "x,y",type:text',
    });
  });

  test('relations, and the table of pairs that must be registered', async () => {
    const { fields, text } = await written(BLOG, 'bun');
    expect(fields).toMatchObject({
      'Post.Parent': '*Post rel:belongs-to,join:parent_id=id,on_delete:SET NULL',
      'Post.Children': '[]*Post rel:has-many,join:id=parent_id',
      'Post.Cover': '*Cover rel:has-one,join:id=post_id',
      'Post.Tags': '[]*Tag m2m:post_tags,join:Post=Tag',
      'Tag.Posts': '[]*Post m2m:post_tags,join:Tag=Post',
    });
    expect(text).toContain('db.RegisterModel(\n\t\t(*PostTag)(nil),\n\t)');
  });

  test('a table gets an alias where a join would take its usual one', async () => {
    const { fields } = await written('CREATE TABLE nodes (id int PRIMARY KEY, node_id int REFERENCES nodes)', 'bun');
    expect(fields).toMatchObject({
      'Node.bun.BaseModel': 'table:nodes,alias:node_1',
      'Node.Node': '*Node rel:belongs-to,join:node_id=id',
    });
  });

  test('both ends of a relation give the same type of integer', async () => {
    const { fields } = await written(
      `CREATE TABLE a (id bigint PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY);
      CREATE TABLE c (id int PRIMARY KEY, a_id int NOT NULL REFERENCES a, b_id int REFERENCES b, n int)`,
      'bun',
      { types: 'stdlib' },
    );
    expect(fields).toMatchObject({
      'C.AID': 'int64 a_id,type:integer,notnull',
      'C.BID': '*int32 b_id,type:integer',
      'C.N': 'sql.NullInt32 n,type:integer,nullzero',
    });
  });
});

describe.each(['gorm', 'bun'])('%s', (to) => {
  test.each([
    [undefined, 'spectypes.SqlInt32 spectypes.SqlUUID spectypes.SqlTimeStamp spectypes.SqlJSONB string'],
    ['stdlib', 'sql.NullInt32 sql.NullString sql.NullTime json.RawMessage string'],
    ['pointers', '*int32 *string *time.Time json.RawMessage string'],
  ])('nullable columns with types %s', async (types, expected) => {
    const sql = 'CREATE TABLE t (a int, b uuid, c timestamp, d jsonb, e text NOT NULL)';
    const { fields } = await written(sql, to, { types });
    expect([...'ABCDE'].map((name) => fields[`T.${name}`].split(' ')[0]).join(' ')).toBe(expected);
  });

  test('initialisms, JSON keys, typed constants, the package and a file for each table', async () => {
    const { files } = await written(
      "CREATE TYPE state AS ENUM ('won''t do'); CREATE TABLE api_keys (user_ids text, http_url text)",
      to,
      { layout: 'folder', package: 'db' },
    );
    expect(files.map(({ path }) => path)).toEqual(['models.go', 'sql_public_api_keys.go']);
    expect(files[0].text).toContain('\tStateWontDo State = "won\'t do"\n');
    expect(files[1].text).toMatch(
      /^package db$.*type APIKey .*UserIDs .* json:"user_ids".*HTTPURL .* json:"http_url"/ms,
    );
  });

  test('ResolveSpec gets methods on values, and a key of two columns is reported', async () => {
    const { text, said } = await written('CREATE TABLE shop.pens (a int, b int, PRIMARY KEY (a, b))', to, {
      resolvespec: true,
    });
    const methods = [...text.matchAll(/^func \(Pen\) (\w+)\(\) string \{\n\treturn "(.*)"/gm)];
    expect(Object.fromEntries(methods.map(([, name, value]) => [name, value]))).toEqual({
      TableName: 'shop.pens',
      SchemaName: 'shop',
      TableNameOnly: 'pens',
      GetIDName: 'a',
    });
    expect(text).toContain('{"shop.pens", Pen{}},');
    expect(said).toContain('assumed primary-key');
  });
});
