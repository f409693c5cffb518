// English as GORM and Bun know it. Both use jinzhu/inflection, whose slips (`humen`) are in real databases.

type Rule = readonly [ending: RegExp, replacement: string];

const UNCOUNTABLE = new Set(
  `equipment information rice money species series fish sheep jeans police milk salt time water paper food art cash
   music help luck oil progress rain research shopping software traffic`.split(/\s+/),
);

const IRREGULAR: readonly (readonly [one: string, many: string])[] = [
  ['person', 'people'],
  ['man', 'men'],
  ['child', 'children'],
  ['sex', 'sexes'],
  ['move', 'moves'],
  ['ombie', 'ombies'],
  ['goose', 'geese'],
  ['foot', 'feet'],
  ['moose', 'moose'],
  ['tooth', 'teeth'],
  ['leaf', 'leaves'],
  ['chassis', 'chassis'],
];

/** In both lists the first match wins. */
const TO_PLURAL: readonly Rule[] = [
  [/(quiz)$/i, '$1zes'],
  [/^(ox)(?:en)?$/i, '$1en'],
  [/^([ml])(?:ouse|ice)$/i, '$1ice'],
  [/(matr|vert|ind)[ie]x$/i, '$1ices'],
  [/(x|ch|ss|sh|alias|status|campus|bus|buffalo|tomato)$/i, '$1es'],
  [/([^aeiouy]|qu)y$/i, '$1ies'],
  [/(?:([^f])fe|([lr])f)$/i, '$1$2ves'],
  [/(s|^ax|^test)is$/i, '$1es'],
  [/([ti])(?:a|um)$/i, '$1a'],
  [/(octop|vir)(?:i|us)$/i, '$1i'],
  [/([a-rt-z])$/i, '$1s'],
];

const TO_SINGULAR: readonly Rule[] = [
  [/(drive|database|shoe|movie|cookie|hive|tive)s$/i, '$1'],
  [/(quiz)zes$/i, '$1'],
  [/(matr)ices$/i, '$1ix'],
  [/(vert|ind)ices$/i, '$1ex'],
  [/^(ox)en/i, '$1'],
  [/(alias|status|bus|campus)(?:es)?$/i, '$1'],
  [/(octop|vir)(?:us|i)$/i, '$1us'],
  [/(^ax|cris|test|analys|bas|diagnos|parenthes|prognos|synops|thes)[ie]s$/i, '$1is'],
  [/^([ml])ice$/i, '$1ouse'],
  [/(o|x|ch|ss|sh)es$/i, '$1'],
  [/(series|news|ss)$/i, '$1'],
  [/([^aeiouy]|qu)ies$/i, '$1y'],
  [/([lr])ves$/i, '$1f'],
  [/([^f])ves$/i, '$1fe'],
  [/([ti])a$/i, '$1um'],
  [/s$/i, ''],
];

const irregular = (from: string, to: string): Rule => [
  new RegExp(`(${from[0]})${from.slice(1)}$`, 'i'),
  `$1${to.slice(1)}`,
];

function inflection(rules: readonly Rule[]): (name: string) => string {
  return (name) => {
    const rule = UNCOUNTABLE.has(name.toLowerCase()) ? undefined : rules.find(([ending]) => ending.test(name));
    return rule ? name.replace(...rule) : name;
  };
}

export const goPlural = inflection([...IRREGULAR.map(([one, many]) => irregular(one, many)), ...TO_PLURAL]);
export const goSingular = inflection([...IRREGULAR.map(([one, many]) => irregular(many, one)), ...TO_SINGULAR]);
