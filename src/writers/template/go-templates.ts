// The Go RelSpec's templates look like Liquid, which would print nothing for most of them or fail obscurely.
import { defaultOptions, Tokenizer, TypeGuards } from 'liquidjs';
import { fail } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { locator } from '../../model/positions.js';

/** How an action of Go's starts, and an example of the same in Liquid. */
const ACTIONS: readonly (readonly [start: RegExp, go: string, liquid: string])[] = [
  [/^range\s+[.$(\w]/, '{{range .Table.Columns}}…{{end}}', '{% for column in table.columns %}…{% endfor %}'],
  [/^(?:if|with|else if)\s+[.$(\w]|^(?:else|end)$/, '{{if .Comment}}…{{end}}', '{% if table.comment %}…{% endif %}'],
  [/^(?:define|template|block)\s+"/, '{{template "row" .}}', '{% render "row", column: column %}'],
  [/^\$\w*\s*(?::?=|\.[A-Z])/, '{{$n := .Name}}', '{% assign n = name %}'],
  [/^\/\*/, '{{/* note */}}', '{% # note %}'],
  [/^\.(?!\d)|^\w+\s+(?:"[^"]*"\s+)*\(?\$?\w*\.[A-Z]/, '{{.Name | toCamelCase}}', '{{ name | camel_case }}'],
];

export function refuseGoTemplate({ path, text }: TextFile): void {
  let isComment = false;
  for (const token of new Tokenizer(text, defaultOptions.operators, path).readTopLevelTokens()) {
    if (TypeGuards.isTagToken(token) && ['comment', 'endcomment'].includes(token.name)) {
      isComment = token.name === 'comment';
    }
    if (isComment || !TypeGuards.isOutputToken(token)) continue;
    const [, go, liquid] = ACTIONS.find(([start]) => start.test(token.content)) ?? [];
    if (!go) continue;
    fail('go-template', 'This is a Go template, and relspec renders Liquid.', {
      hint: `Port it: ${go} becomes ${liquid}. relspec's docs/templates.md has a table for porting.`,
      source: locator(path, text)(token.begin),
    });
  }
}
