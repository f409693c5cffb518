/** What the visualizer calls a database until someone names it. */
export const UNNAMED_DATABASE = 'Database';
