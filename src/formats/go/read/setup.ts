// Finds the code that sets an ORM up: the models that it migrates, and the settings that change the schema.
import type { Node } from 'web-tree-sitter';
import type { Locate } from '../../../model/positions.js';
import { expressionOf, partsOf, textAt } from './nodes.js';
import type { GoFile } from './syntax.js';

const MIGRATES = /\.\s*(?:AutoMigrate|CreateTable|RegisterModel|ResetModel|NewCreateTable\(\)\s*\.\s*Model)$/;
const MAY_MIGRATE = /AutoMigrate|CreateTable|RegisterModel|ResetModel/;
const SETTING = /\b(?:TablePrefix|SingularTable|NoLowerCase|NameReplacer|DisableForeignKeyConstraintWhenMigrating)\b/;

/** The type in `&User{}`, `new(User)` or `(*User)(nil)`. */
function typeIn(node: Node | undefined): string | undefined {
  switch (node?.type) {
    case 'composite_literal':
    case 'type_conversion_expression':
      return textAt(node, 'type');
    case 'unary_expression':
      return typeIn(partsOf(node)[0]);
    case 'call_expression': {
      const callee = textAt(node, 'function');
      return callee === 'new' ? textAt(node, 'arguments') : callee;
    }
    default:
      return undefined;
  }
}

export function addSetup(root: Node, file: GoFile, locate: Locate): void {
  const { text } = file.origin;
  for (const call of MAY_MIGRATE.test(text) ? root.descendantsOfType('call_expression') : []) {
    if (!MIGRATES.test(textAt(call, 'function') ?? '')) continue;
    for (const argument of partsOf(call.childForFieldName('arguments'))) {
      const [name, qualifier] = typeIn(argument)?.replace(/[(*)]/g, '').split('.').reverse() ?? [];
      if (name) file.migrated.push({ kind: 'name', qualifier, name, file });
    }
  }
  for (const element of SETTING.test(text) ? root.descendantsOfType('keyed_element') : []) {
    const [key, value] = partsOf(element);
    const literal = element.parent?.parent;
    if (!key || !literal || !SETTING.test(key.text)) continue;
    if (!/(?:NamingStrategy|gorm\.Config)$/.test(textAt(literal, 'type') ?? '')) continue;
    file.settings.push({ name: key.text, value: expressionOf(value, file), source: locate(element.startIndex) });
  }
}
