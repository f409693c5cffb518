#!/usr/bin/env node
try {
  require('../dist/cli.cjs').start();
} catch (error) {
  console.error(
    error.code === 'MODULE_NOT_FOUND'
      ? 'relspec is not built. Run "npm run build" in its folder.'
      : `relspec cannot start: ${error.message}`,
  );
  process.exitCode = 1;
}
