// The names that generated code imports.
import { GENERATORS } from '../../formats/typescript/generators.js';
import { words } from '../../model/lists.js';

export interface Import {
  readonly from: string;
  /** What stands between the braces. */
  readonly specifier: string;
}

const DECORATORS = words(`
  BeforeInsert BeforeUpdate Check Column CreateDateColumn Entity Exclusion ForeignKey Index JoinColumn JoinTable
  ManyToMany ManyToOne OneToMany OneToOne PrimaryColumn PrimaryGeneratedColumn Unique UpdateDateColumn ViewColumn
  ViewEntity`);

export const IMPORTS: ReadonlyMap<string, Import> = new Map([
  ...DECORATORS.map((name): [string, Import] => [name, { from: 'typeorm', specifier: name }]),
  ...['Geometry', 'Relation'].map((name): [string, Import] => [name, { from: 'typeorm', specifier: `type ${name}` }]),
  ...Object.values(GENERATORS).map(({ from, name, alias }): [string, Import] => [
    alias ?? name,
    { from, specifier: alias ? `${name} as ${alias}` : name },
  ]),
]);
