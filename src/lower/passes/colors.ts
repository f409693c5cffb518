import { fullColor } from '../../formats/diagram/colors.js';
import { countOf, patch } from '../../model/lists.js';
import type { Drawn } from '../../model/table.js';
import type { Pass } from '../target.js';
import { mapItems, mapMembers } from '../traverse.js';

/** For a tool in which everything has a colour but lines. `usual` is what it gives by itself. */
export function fitColors(label: string, usual: Readonly<Record<'table' | 'area' | 'note', string>>): Pass {
  return (database, losses) => {
    let lost = 0;
    function colored<Holder extends Drawn>(holder: Holder, otherwise: string): Holder {
      const color = fullColor(holder.color);
      if (holder.color && !color) lost++;
      return { ...holder, color: color ?? otherwise };
    }
    const tables = mapItems(database, 'tables', (table) => colored(table, usual.table));
    const result = {
      ...mapMembers(tables, ['foreignKey'], (key) => {
        if (key.color) lost++;
        return patch(key, { color: undefined });
      }),
      domains: database.domains.map((domain) => colored(domain, usual.area)),
      notes: database.notes.map((note) => colored(note, usual.note)),
    };
    const message = `${label} has no coloured lines or clear notes: ${countOf(lost, 'is', 'are')} left out.`;
    if (lost > 0) losses.report({ code: 'color', effect: 'skipped', message });
    return result;
  };
}
