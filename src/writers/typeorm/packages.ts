// The names that generated code imports.
import { GENERATOR_IMPORTS, type Import } from '../../formats/typescript/files.js';
import { words } from '../../model/lists.js';

const DECORATORS = words(`
  BeforeInsert BeforeUpdate Check Column CreateDateColumn Entity Exclusion ForeignKey Index JoinColumn JoinTable
  ManyToMany ManyToOne OneToMany OneToOne PrimaryColumn PrimaryGeneratedColumn Unique UpdateDateColumn ViewColumn
  ViewEntity`);

export const IMPORTS: ReadonlyMap<string, Import> = new Map([
  ...DECORATORS.map((name): [string, Import] => [name, { from: 'typeorm', specifier: name }]),
  ...['Geometry', 'Relation'].map((name): [string, Import] => [name, { from: 'typeorm', specifier: `type ${name}` }]),
  ...GENERATOR_IMPORTS,
]);
