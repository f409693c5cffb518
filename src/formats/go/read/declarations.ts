// Takes the declarations out of a syntax tree.
import type { Node } from 'web-tree-sitter';
import type { TextFile } from '../../../model/formats.js';
import { type Locate, locator } from '../../../model/positions.js';
import { documented, expressionOf, namesOf, partsOf, stringAt, textAt } from './nodes.js';
import { addSetup } from './setup.js';
import { type Field, type GoFile, type GoType, type Method, withoutPointers } from './syntax.js';

const WRAPPERS = { pointer_type: 'pointer', slice_type: 'slice', array_type: 'array' } as const;

/** The methods that the ORMs call. Of the others, only those without parameters can be worked out. */
const CALLED = new Set(['TableName', 'GormDBDataType']);

function conditionsOf(statement: Node, body: Node): string[] {
  for (let node = statement.parent; node && node.id !== body.id; node = node.parent) {
    const test = node.childForFieldName(node.type === 'expression_case' ? 'value' : 'condition');
    if (test) return test.descendantsOfType('interpreted_string_literal_content').map(({ text }) => text);
  }
  return [];
}

class Collector {
  readonly file: GoFile;
  readonly locate: Locate;

  constructor(origin: TextFile) {
    const lists = { imports: [], types: [], constants: [], methods: [], migrated: [], settings: [] };
    this.file = { origin, packageName: '', ...lists };
    this.locate = locator(origin.path, origin.text);
  }

  private type(node: Node | null | undefined): GoType {
    const { file } = this;
    const kind = node?.type;
    if (!node) return { kind: 'other' };
    switch (kind) {
      case 'type_identifier':
        return { kind: 'name', name: node.text, file };
      case 'qualified_type':
        return { kind: 'name', qualifier: textAt(node, 'package'), name: textAt(node, 'name') ?? '', file };
      case 'generic_type': {
        const generic = this.type(node.childForFieldName('type'));
        const given = partsOf(node.childForFieldName('type_arguments')).map((each) => this.type(each));
        return generic.kind === 'name' ? { ...generic, arguments: given } : generic;
      }
      case 'type_elem':
      case 'parenthesized_type':
        return this.type(partsOf(node)[0]);
      case 'pointer_type':
      case 'slice_type':
      case 'array_type':
        return { kind: WRAPPERS[kind], element: this.type(partsOf(node).at(-1)) };
      case 'struct_type':
        return { kind: 'struct', fields: documented(partsOf(node)[0]).flatMap((each) => this.fields(...each)) };
      default:
        return { kind: kind === 'map_type' ? 'map' : 'other' };
    }
  }

  private fields(node: Node, comment: string | undefined): Field[] {
    const typeNode = node.childForFieldName('type');
    const type = this.type(typeNode);
    const common = { type, typeText: typeNode?.text ?? '', tag: stringAt(node, 'tag'), comment };
    const names = namesOf(node);
    if (names.length === 0 && type.kind === 'name') {
      return [{ ...common, name: type.name, isEmbedded: true, source: this.locate(node.startIndex) }];
    }
    return names.map((name) => ({
      ...common,
      name: name.text,
      isEmbedded: false,
      source: this.locate(name.startIndex),
    }));
  }

  private method(node: Node): void {
    const [name = '', body] = [textAt(node, 'name'), node.childForFieldName('body')];
    if (!CALLED.has(name) && partsOf(node.childForFieldName('parameters')).length > 0) return;
    const owner = withoutPointers(this.type(partsOf(node.childForFieldName('receiver'))[0]?.childForFieldName('type')));
    const returns: Method['returns'] = (body?.descendantsOfType('return_statement') ?? []).map((statement) => ({
      value: expressionOf(partsOf(statement)[0], this.file),
      when: body ? conditionsOf(statement, body) : [],
    }));
    const receiver = owner.kind === 'name' ? owner.name : '';
    this.file.methods.push({ name, receiver, returns, source: this.locate(node.startIndex) });
  }

  private constants(node: Node, comment: string | undefined): void {
    const values = partsOf(node.childForFieldName('value'));
    namesOf(node).forEach((name, i) => {
      const value = expressionOf(values[i], this.file);
      const conversion = value.kind === 'call' && value.callee.kind === 'name' ? value.callee.name : undefined;
      const type = node.type === 'const_spec' ? (textAt(node, 'type') ?? conversion) : undefined;
      this.file.constants.push({ name: name.text, type, value, comment, source: this.locate(name.startIndex) });
    });
  }

  add(node: Node, comment?: string): void {
    const { file } = this;
    switch (node.type) {
      case 'package_clause':
        file.packageName = partsOf(node)[0]?.text ?? '';
        break;
      case 'import_spec':
        file.imports.push({ alias: textAt(node, 'name'), path: stringAt(node, 'path') });
        break;
      case 'type_spec':
      case 'type_alias':
        file.types.push({
          name: textAt(node, 'name') ?? '',
          type: this.type(node.childForFieldName('type')),
          parameters: partsOf(node.childForFieldName('type_parameters'))
            .flatMap(namesOf)
            .map(({ text }) => text),
          isAlias: node.type === 'type_alias',
          comment,
          source: this.locate(node.startIndex),
          file,
        });
        break;
      case 'const_spec':
      case 'var_spec':
        this.constants(node, comment);
        break;
      case 'method_declaration':
      case 'function_declaration':
        this.method(node);
        break;
      default: {
        const members = /_(?:declaration|spec_list)$/.test(node.type) ? documented(node) : [];
        const isAlone = members.length === 1 && members[0]?.[0].startPosition.row === node.startPosition.row;
        for (const [member, own] of members) this.add(member, own ?? (isAlone ? comment : undefined));
      }
    }
  }
}

export function declarationsOf(root: Node, origin: TextFile): GoFile {
  const collector = new Collector(origin);
  for (const [node, comment] of documented(root)) collector.add(node, comment);
  addSetup(root, collector.file, collector.locate);
  return collector.file;
}
