export type Cardinality = 'one-to-one' | 'one-to-many' | 'many-to-one';

/** For some months of 2024, DrawDB stored the label in the person's own language. */
const LABELS: Record<Cardinality, string> = {
  'one-to-one': `Bire bir, Egy-az-egyhez, Eins zu eins, En til en, Một đối một, One to one, Satu ke satu,
    Um para um, Un à un, Uno a uno, Один до одного, Один к одному, Մեկից մեկ, אחד לאחד,
    واحد إلى واحد, یک به یک, एक ते एक, एक से एक, এক থেকে এক, ਇੱਕ ਤੋਂ ਇੱਕ, એકથી એક, ଏକରୁ ଏକ,
    ஒன்றுக்கு ஒன்று, ఒకటి నుండి ఒకటి, 一对一, 一對一, 일 대 일`,
  'one-to-many': `Bire çok, Egy-a-többhöz, Eins zu viele, En til mange, Một đến nhiều, One to many,
    Satu ke banyak, Um para muitos, Un à plusieurs, Uno a molti, Uno a muchos, Один до багатьох,
    Один ко многим, Մեկից շատ, אחד לרבים, واحد إلى كثير, یک به چند, एक ते अनेक, एक से कई,
    এক থেকে অনেক, ਇੱਕ ਤੋਂ ਬਹੁਤ, એકથી ઘણાં, ଏକରୁ ଅନେକ, ஒன்றுக்கு பல, ఒకటి నుండి అనేక, 一对多, 一對多,
    일 대 다`,
  'many-to-one': `Banyak ke satu, Mange til en, Many to one, Molti a uno, Muchos a uno, Muitos para um,
    Nhiều thành một, Plusieurs à un, Több-az-egyhez, Viele zu eins, Çoktan bire, Багато до одного,
    Многие к одному, Շատից մեկ, רבים לאחד, كثير إلى واحد, چند به یک, अनेक ते एक, कई से एक,
    অনেক থেকে এক, ਬਹੁਤ ਤੋਂ ਇੱਕ, ઘણાંથી એક, ଅନେକରୁ ଏକ, பலக்கு ஒன்று, అనేక నుండి ఒకటి, 多对一, 多對一,
    다 대 일`,
};

const squeeze = (label: string): string => label.toLowerCase().replace(/[\s_-]/g, '');

const MEANINGS = new Map(
  Object.entries(LABELS).flatMap(([meaning, labels]) =>
    labels.split(',').map((label) => [squeeze(label), meaning as Cardinality]),
  ),
);

export function cardinalityOf(label: string): Cardinality | undefined {
  return MEANINGS.get(squeeze(label));
}
