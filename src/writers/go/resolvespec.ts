// What a ResolveSpec server asks of its models. Its registry keeps struct values, so each method takes a value.
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import type { Code, Model } from './plan.js';
import { func, goString } from './syntax.js';

export const RESOLVESPEC_METHODS = ['TableName', 'SchemaName', 'TableNameOnly', 'GetIDName'];

export function textMethod({ struct }: Pick<Model, 'struct'>, name: string, text: string): string {
  return func(`(${struct}) ${name}() string`, `return ${goString(text)}`);
}

export function resolveSpecMethods(model: Model): string[] {
  const key = model.item.primaryKey?.columns[0];
  return [
    textMethod(model, 'SchemaName', model.schema),
    textMethod(model, 'TableNameOnly', model.name),
    ...(key === undefined ? [] : [textMethod(model, 'GetIDName', key)]),
  ];
}

export function registration(models: readonly Model[]): Code {
  const code = func(
    'RegisterModels(registry interface{ RegisterModel(string, any) error }) error',
    'for _, entry := range []struct {',
    '\tname  string',
    '\tmodel any',
    ...(models.length > 0
      ? ['}{', ...models.map(({ schema, name, struct }) => `\t{${goString(`${schema}.${name}`)}, ${struct}{}},`), '} {']
      : ['}{} {']),
    '\tif err := registry.RegisterModel(entry.name, entry.model); err != nil {',
    '\t\treturn err',
    '\t}',
    '}',
    'return nil',
  );
  return {
    text: `// RegisterModels adds each model to a ResolveSpec registry. Call it before the routes are set up.\n${code}`,
  };
}

export const reportCompositeKeys: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, at) => {
    const [first, second] = table.primaryKey?.columns ?? [];
    if (table.external || second === undefined) return table;
    const message = `ResolveSpec knows a row by one column: in %s, an id stands for all rows with that ${first}.`;
    losses.add('assumed', 'primary-key', at, message, { hint: 'Do not update or delete these rows by their id.' });
    return table;
  });
