import type { Connection } from '../model/formats.js';

export declare function withConnection<Result>(
  url: string,
  job: (connection: Connection) => Promise<Result>,
): Promise<Result>;
