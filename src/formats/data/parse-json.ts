import { printParseErrorCode, visit } from 'jsonc-parser';
import type { TextFile } from '../../model/formats.js';
import { DataDocument } from './document.js';

/** `CommaExpected` gives "Comma expected". */
function inWords(code: string): string {
  return code.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function parseJson(file: TextFile): DataDocument {
  const document = new DataDocument(file);
  const { text } = document.file;
  visit(
    text,
    {
      onObjectBegin: (offset) => void document.open('object', offset),
      onArrayBegin: (offset) => void document.open('array', offset),
      onObjectEnd: () => void document.close(),
      onArrayEnd: () => void document.close(),
      onObjectProperty: (name, offset) => document.key(name, offset),
      onLiteralValue: (value: unknown, offset, length) =>
        document.add(value, offset, typeof value === 'number' ? text.slice(offset, offset + length) : undefined),
      onError: (code, offset) =>
        document.fail(
          offset,
          offset >= text.trimEnd().length
            ? 'The file ends too soon.'
            : `This is not JSON. ${inWords(printParseErrorCode(code))}.`,
        ),
    },
    { allowTrailingComma: true },
  );
  return document;
}
