// The type of an expression in a query, where a few sure rules give it.
import { type ColumnType, isTextual, type Sql } from '../../model/types.js';
import { signatures } from '../postgres/signatures.js';
import { printType } from '../postgres/types.js';
import { resolveType } from '../type-names.js';
import { treeOf } from './parse.js';
import { LEVEL, levelOfOperator, type Node } from './tree.js';
import { BOOLEAN, typeNamed } from './typing.js';

type Maybe = ColumnType | undefined;

const TEXT: ColumnType = { kind: 'text' };
const NUMERIC: ColumnType = { kind: 'decimal' };

/** The type that all have, if they agree. Strings and NULL take on that of the others. */
function commonType(nodes: readonly Node[], typeOf: (node: Node) => Maybe): Maybe {
  const [first, ...others] = nodes.filter(({ kind }) => kind !== 'string' && kind !== 'null').map(typeOf);
  return first && others.every((type) => type && printType(type) === printType(first)) ? first : undefined;
}

function typeOfSum(name: string, type: Maybe): Maybe {
  if (type?.kind === 'integer') return name === 'sum' && type.bits < 64 ? { kind: 'integer', bits: 64 } : NUMERIC;
  return type?.kind === 'decimal' ? NUMERIC : undefined;
}

/** Only where every signature of the function has the same result, whatever its size. */
function fixedResult(name: string): Maybe {
  const [only = '', other] = new Set(
    signatures()
      .get(name)
      ?.map(({ result }) => result),
  );
  return other === undefined && only !== 'float' ? typeNamed(only) : undefined;
}

/** `typeOfColumn` is given a reference as it is written: `o.total`. */
export function resultType(sql: Sql, typeOfColumn: (reference: string) => Maybe): Maybe {
  function typeOf(node: Node): Maybe {
    switch (node.kind) {
      case 'column':
        return typeOfColumn(sql.text.slice(node.start, node.end));
      case 'cast':
        return resolveType(node.type, 'pgsql');
      case 'string':
        return TEXT;
      case 'number':
        return /^-?\d{1,9}$/.test(node.value) ? { kind: 'integer', bits: 32 } : undefined;
      case 'boolean':
      case 'postfix':
      case 'in':
      case 'between':
        return BOOLEAN;
      case 'prefix':
        return node.operator === 'not' ? BOOLEAN : undefined;
      case 'case': {
        const results = [...node.branches.map(({ result }) => result), node.otherwise ?? ({ kind: 'null' } as const)];
        return results.every(({ kind }) => kind === 'string' || kind === 'null') ? TEXT : commonType(results, typeOf);
      }
      case 'binary': {
        if (levelOfOperator(node.operator) <= LEVEL.match) return BOOLEAN;
        if (node.operator === '->>' || node.operator === '#>>') return TEXT;
        if (node.operator !== '||') return undefined;
        return [typeOf(node.left), typeOf(node.right)].every((type) => type && isTextual(type)) ? TEXT : undefined;
      }
      case 'call': {
        const { schema, name, arguments: values } = node;
        if (schema !== undefined) return undefined;
        if (['min', 'max', 'coalesce', 'greatest', 'least'].includes(name)) return commonType(values, typeOf);
        if (name === 'sum' || name === 'avg') return typeOfSum(name, commonType(values, typeOf));
        return fixedResult(name);
      }
      default:
        return undefined;
    }
  }
  const tree = treeOf(sql);
  return tree && typeOf(tree);
}
