import { fileIdentity } from '../paths.js';

export const CONFIG_NAME = 'relspec.config.yaml';

/** The config in this folder, if there is one. */
export const findConfig = (): string | undefined =>
  [CONFIG_NAME, 'relspec.config.yml'].find((name) => fileIdentity(name));
