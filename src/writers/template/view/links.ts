/** Adds fields that are worked out when they are read. The filter `json` leaves them out, so they may lead in a circle. */
export function withLinks<Base extends object, Links extends object>(
  base: Base,
  links: { readonly [Name in keyof Links]: () => Links[Name] },
): Base & Links {
  for (const [name, get] of Object.entries<() => unknown>(links)) Object.defineProperty(base, name, { get });
  return base as Base & Links;
}
