import { describe, expect, test } from 'vitest';
import { go, readAsSql } from './support/go-reader.js';
import { errorOf, modelOf, tableNamed } from './support/relspec.js';

const reading = (body, imports) => readAsSql(go(body, imports), 'gorm');

describe('columns', () => {
  test('gorm.Model, default types, named types and wrappers', async () => {
    const { sql, said } = await reading(
      `type Mood string
      type Box[T any] struct { Content T }
      type Person struct {
        gorm.Model
        Name, Nick string ~gorm:"size:20;not null"~
        Age uint16; Mood *Mood; Score float64 ~gorm:"precision:5;scale:2"~
        Seen sql.NullTime; Rank sql.Null[int32]; Code t.SqlInt16; Raw []byte
        Tags []string ~gorm:"serializer:json"~
        Box Box[bool] ~gorm:"embedded;embeddedPrefix:box_"~
        Skip int ~gorm:"-"~; Later int ~gorm:"-:migration"~; hidden int
      }`,
      '; t "github.com/bitechdev/ResolveSpec/pkg/spectypes"',
    );
    expect(sql).toEqual([
      'CREATE TABLE people (id bigserial PRIMARY KEY, created_at timestamptz, updated_at timestamptz, deleted_at timestamptz, ' +
        'name varchar(20) NOT NULL, nick varchar(20) NOT NULL, age integer, mood text, score numeric(5, 2), ' +
        'seen timestamptz, rank integer, code smallint, raw bytea, tags text, box_content boolean)',
      'CREATE INDEX idx_people_deleted_at ON people (deleted_at)',
    ]);
    expect(said).toEqual([]);
  });

  test('defaults are parsed by the Go type, and a type can hold more clauses', async () => {
    const { sql } = await reading(`type A struct {
      ID string ~gorm:"type:uuid;default:gen_random_uuid()"~
      B string ~gorm:"default:now"~; C bool ~gorm:"default:1"~; D int ~gorm:"default:0x10"~; E string ~gorm:"default:''"~
      F time.Time ~gorm:"default:current_date;type:date"~; G int ~gorm:"type:int;default:(-)"~
      H int ~gorm:"type:integer generated always as (d * 2) stored"~
      I int ~gorm:"type:bigint generated always as identity (start with 5)"~
    }`);
    expect(sql).toEqual([
      `CREATE TABLE "as" (id uuid DEFAULT gen_random_uuid() PRIMARY KEY, b text DEFAULT 'now', c boolean DEFAULT true, ` +
        "d bigint DEFAULT 16, e text DEFAULT '', f date DEFAULT current_date, g bigint, " +
        'h integer GENERATED ALWAYS AS (d * 2) STORED, i bigint GENERATED ALWAYS AS IDENTITY (START WITH 5))',
    ]);
  });

  test('a type of your own says what it is, or is guessed from its Value method', async () => {
    const { sql, said } = await reading(`type Doc map[string]any
      func (Doc) GormDBDataType(db *gorm.DB, f *schema.Field) string {
        switch db.Dialector.Name() { case "mysql": return "JSON"; case "postgres": return "JSONB" }
        return ""
      }
      type List []string
      func (l List) Value() (driver.Value, error) { return strings.Join(l, ","), nil }
      type Page struct { ID int32 ~gorm:"primaryKey"~; Doc Doc; List List }`);
    expect(sql).toEqual(['CREATE TABLE pages (id serial PRIMARY KEY, doc jsonb, list text)']);
    expect(said).toEqual(['assumed assumed-type 10']);
  });

  test('typed constants are an enum where the column names one, and comments and names are hints', async () => {
    const model = await modelOf(
      go(`type Mood string
      const (
        // The best.
        MoodHappy Mood = "happy"
        MoodLow = Mood("s" + "ad")
      )
      // A pet.
      type Pet struct { // Of no field.
        Mood Mood ~gorm:"type:zoo.mood;comment:How it feels"~
        Plain Mood // As text.
      }`),
      'gorm',
    );
    expect(model.schemas.find(({ name }) => name === 'zoo').enums).toEqual([
      {
        name: 'mood',
        codeName: 'Mood',
        values: [
          { name: 'happy', codeComment: 'The best.' },
          { name: 'sad', codeName: 'Low' },
        ],
      },
    ]);
    expect(tableNamed(model, 'pets')).toMatchObject({ codeName: 'Pet', codeComment: 'A pet.' });
    expect(tableNamed(model, 'pets').columns).toEqual([
      { name: 'mood', type: { kind: 'enum', schema: 'zoo', name: 'mood' }, comment: 'How it feels', codeName: 'Mood' },
      { name: 'plain', type: { kind: 'text' }, codeName: 'Plain', codeComment: 'As text.' },
    ]);
  });

  test("MySQL's types get their common meaning", async () => {
    const { sql, said } = await reading(`type Post struct {
      Body string ~gorm:"type:longtext"~; Views uint ~gorm:"type:int unsigned"~
      Kind string ~gorm:"type:enum('a','b');default:a"~
    }`);
    expect(sql.at(-1)).toMatch(/^CREATE TABLE posts \(body text, views bigint.*, kind posts_kind DEFAULT 'a'/);
    expect(said).toContain('assumed dialect 4');
  });
});

test('indexes, checks and unique constraints have the names that GORM gives', async () => {
  const { sql } = await reading(`const schema = "shop"
    type Item struct {
      Code string ~gorm:"unique;index:by_both,priority:2,sort:desc"~
      Price int ~gorm:"check:price > 0;index:by_both,priority:1,where:price > 5"~
      Name string ~gorm:"uniqueIndex:,expression:lower(name);check:named,name <> '';index:,composite:c,type:hash"~
    }
    func (*Item) TableName() string { return schema + ".items" }`);
  expect(sql.slice(1)).toEqual([
    'CREATE TABLE shop.items (code text, price bigint, name text, CONSTRAINT uni_shop_items_code UNIQUE (code), ' +
      "CONSTRAINT chk_shop_items_price CHECK (price > 0), CONSTRAINT named CHECK (name <> ''))",
    'CREATE INDEX by_both ON shop.items (price, code DESC) WHERE price > 5',
    'CREATE UNIQUE INDEX idx_shop_items_name ON shop.items (lower(name))',
    'CREATE INDEX idx_shop_items_c ON shop.items USING hash (name)',
  ]);
});

describe('relations', () => {
  test('the side that has the other makes the constraint, and the key takes the type of its target', async () => {
    const { sql, said } =
      await reading(`type Firm struct { ID string ~gorm:"type:uuid"~; Staff []User ~gorm:"constraint:OnDelete:SET NULL"~ }
      type User struct {
        ID int; FirmID string; BossID *int
        Firm Firm ~gorm:"constraint:OnDelete:CASCADE"~
        Boss *User ~gorm:"constraint:led_by,OnUpdate:CASCADE"~
      }`);
    expect(sql[1]).toBe(
      'CREATE TABLE users (id bigserial PRIMARY KEY, firm_id uuid, boss_id bigint, ' +
        'CONSTRAINT fk_firms_staff FOREIGN KEY (firm_id) REFERENCES firms (id) ON DELETE SET NULL, ' +
        'CONSTRAINT led_by FOREIGN KEY (boss_id) REFERENCES users (id) ON UPDATE CASCADE)',
    );
    expect(said).toEqual(['assumed ignored-tag 6']);
  });

  test('many2many makes one join table for both sides', async () => {
    const { sql } =
      await reading(`type User struct { ID uint; Tags []*Tag ~gorm:"many2many:UserTag"~; Pals []User ~gorm:"many2many:pals"~ }
      type Tag struct { Code string ~gorm:"primaryKey;size:5"~; Users []User ~gorm:"many2many:user_tags"~ }`);
    expect(sql.slice(2)).toEqual([
      'CREATE TABLE user_tags (user_id bigint NOT NULL, tag_code varchar(5) NOT NULL, PRIMARY KEY (user_id, tag_code), ' +
        'CONSTRAINT fk_user_tags_user FOREIGN KEY (user_id) REFERENCES users (id), ' +
        'CONSTRAINT fk_user_tags_tag FOREIGN KEY (tag_code) REFERENCES tags (code))',
      'CREATE TABLE pals (user_id bigint NOT NULL, pal_id bigint NOT NULL, PRIMARY KEY (user_id, pal_id), ' +
        'CONSTRAINT fk_pals_user FOREIGN KEY (user_id) REFERENCES users (id), ' +
        'CONSTRAINT fk_pals_pals FOREIGN KEY (pal_id) REFERENCES users (id))',
    ]);
  });
});

describe('what is a model', () => {
  test('bases, query results and other structs are not', async () => {
    const { sql, said } = await reading(`type Stamp struct { ID int ~gorm:"primaryKey"~ }
      type Note struct { Stamp }; func (Note) TableName() string { return "t_note" }
      type Total struct { Sum int ~gorm:"column:sum"~ }
      type Plain struct { Name string }
      type Server struct { DB *gorm.DB }
      func setUp() {
        db, _ := gorm.Open(nil, &gorm.Config{NamingStrategy: schema.NamingStrategy{TablePrefix: "t_", SingularTable: true}})
        db.AutoMigrate(new(Plain))
        _, _, _ = new(1 + 2), new([]int), new(f(new("a")))
      }`);
    expect(sql).toEqual(['CREATE TABLE t_note (id bigserial PRIMARY KEY)', 'CREATE TABLE t_plain (name text)']);
    expect(said).toEqual(['skipped not-model 5']);
  });

  test('what cannot be known, and what GORM ignores, is reported with its line', async () => {
    const { said } = await reading(`type Log struct {
        other.Base
        Owner *other.User ~gorm:"foreignKey:OwnerID"~
        Name string ~gorm:"not null,unique"~
        Words []string
        Bad string ~gorm:"a\\;b"~
      }
      func (l Log) TableName() string { return "log_" + l.Name }`);
    expect(said.sort()).toEqual([
      'approximated not-static 10',
      'assumed ignored-tag 6',
      'assumed ignored-tag 8',
      'dropped not-static 4',
      'dropped unknown-entity 5',
      'dropped unknown-type 7',
    ]);
  });

  test('bad input has its place', async () => {
    expect(await errorOf('package a\n\ntype A struct {\n\tID int int\n}\n', 'gorm')).toMatch(
      /^4:\d+ This is not valid Go/,
    );
    expect(await errorOf('package a\ntype A struct { B int }', 'gorm')).toMatch(/^1:1 There is no GORM model/);
    expect(await errorOf('package a\ntype A B\ntype B A', 'gorm')).toMatch(/defined in terms of itself/);
  });
});
