import { defineConfig } from 'vitest/config';
import { browserBundle } from './scripts/browser-bundle.js';
import { templatesAsText } from './scripts/templates-as-text.js';

export default defineConfig({
  plugins: [browserBundle, templatesAsText],
  test: {
    include: ['test/**/*.test.js'],
    // Embedded PostgreSQL takes seconds to start, so the files of one worker share it.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
