// The theme follows the system until the user picks one.
import { FONT_FAMILY, PALETTES, styleOf, type Theme } from '../picture/theme.js';
import { addStyle } from './dom.js';

export class Themes {
  private picked?: Theme;
  private readonly system = matchMedia('(prefers-color-scheme: dark)');
  private readonly sheet = addStyle('');

  constructor() {
    this.system.addEventListener('change', () => this.apply());
    this.apply();
  }

  get current(): Theme {
    return this.picked ?? (this.system.matches ? 'dark' : 'light');
  }

  toggle(): void {
    this.picked = this.current === 'dark' ? 'light' : 'dark';
    this.apply();
  }

  private apply(): void {
    const theme = this.current;
    const colors = Object.entries(PALETTES[theme]).map(([name, color]) => `--${name}: ${color};`);
    this.sheet.replaceSync(
      `:root { color-scheme: ${theme}; --sans: ${FONT_FAMILY}; ${colors.join(' ')} }${styleOf(theme)}`,
    );
    document.documentElement.dataset.theme = theme;
  }
}
