// Tells LoTeK's files from the many other .ini and .json files of a project.

const APP = /"app"\s*:\s*"LoTeK/;
const TEXT_IN_JSON = /"schema"\s*:\s*"[^"]*\]\s*(?:\\r)?\\n/;
const HAS_TABLE = /(?<![\s\S])(?=[\s\S]*?^[ \t]*\[[^\]\r\n]+\][ \t]*$)[\s\S]*?/;
const LABELLED_COLUMN = /^[ \t]*\w+ ?\[[^\]\r\n]+\][ \t]*=[ \t]*(?:\w*int|text|real|blob|\w*char)/;
const COLUMN = /^[ \t]*[^\s;#=][^=\r\n]*=[ \t]*(?:[\w()]+[ \t,]+)*/;
const SETTING = /(?:primary_key|not_?null|auto_?increment)\b|foreign:\w|\[[1n]\]|> *[a-z_]\w*\.[a-z_]/;

export const LOOKS_LIKE_INI = new RegExp(
  [
    APP.source,
    TEXT_IN_JSON.source,
    `${HAS_TABLE.source}(?:${LABELLED_COLUMN.source}|${COLUMN.source}(?:${SETTING.source}))`,
  ].join('|'),
  'im',
);
