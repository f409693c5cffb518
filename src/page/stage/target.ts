/** The part of the picture under the pointer, as indexes into the shown picture. */
export interface Target {
  readonly box?: number;
  readonly row?: number;
  readonly link?: number;
  /** Only for its name: the rest of an area is background. */
  readonly area?: number;
}

export function targetOf({ target }: Event): Target {
  if (!(target instanceof Element)) return {};
  const indexOf = (kind: keyof Target): number | undefined => {
    const value = target.closest(`[data-${kind}]`)?.getAttribute(`data-${kind}`);
    return value ? Number(value) : undefined;
  };
  const area = target.matches('.area-name') ? indexOf('area') : undefined;
  return { box: indexOf('box'), row: indexOf('row'), link: indexOf('link'), area };
}
