#!/usr/bin/env node
try {
  await import('../dist/cli.js');
} catch (error) {
  console.error(
    error.code === 'ERR_MODULE_NOT_FOUND'
      ? 'relspec is not built. Run "npm run build" in its folder.'
      : `relspec cannot start: ${error.message}`,
  );
  process.exitCode = 1;
}
