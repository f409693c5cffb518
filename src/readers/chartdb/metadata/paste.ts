import { DataDocument } from '../../../formats/data/document.js';
import { parseJson } from '../../../formats/data/parse-json.js';
import { RelspecError, type Report } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { cellIn, type Excerpt, onOneLine } from './cell.js';
import { GluedJson, isFromPostgres } from './glued-json.js';

function attempt<Value>(parse: () => Value): Value | RelspecError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof RelspecError) return error;
    throw error;
  }
}

/** The result of the metadata query, in whatever form a client gave it. Undefined where the file holds none. */
export function parsePaste(file: TextFile, report: Report): DataDocument | undefined {
  const cell = cellIn(file.text);
  if (!cell) return undefined;
  const isWhole = cell.text.trim() === file.text.trim();
  // What is JSON needs no guesses, but PostgreSQL's result can be JSON by accident.
  const plain = isWhole && !isFromPostgres(cell) ? attempt(() => parseJson(file)) : undefined;
  if (plain instanceof DataDocument) return plain;

  const parse = (text: Excerpt): DataDocument => {
    const document = new DataDocument(file);
    const parser = new GluedJson(text, document);
    parser.value();
    if (parser.isRepaired || !isWhole) {
      const done = [
        !isWhole && "taken out of its client's output",
        parser.isRepaired && 'repaired where it is not JSON',
      ];
      const message = `The result of ChartDB's query is ${done.filter(Boolean).join(', and ')}.`;
      report({ code: 'repaired-input', effect: 'assumed', message, source: document.locate(document.root) });
    }
    return document;
  };
  const first = attempt(() => parse(cell));
  if (first instanceof DataDocument) return first;
  const second = attempt(() => parse(onOneLine(cell)));
  if (second instanceof DataDocument) return second;
  throw first;
}
