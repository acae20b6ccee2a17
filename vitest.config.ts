import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));
const stack = 'padic-numbers|poly-series|function-field-bases|rigid-cohomology|coleman-integrals|chabauty';

export default defineConfig({
  resolve: {
    // Tests run on the source, so that a failure points at a line that can be edited.
    alias: [
      { find: new RegExp(`^(${stack})$`), replacement: `${packages}/$1/src/index.ts` },
      { find: new RegExp(`^(${stack})/(\\w+)$`), replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    globalSetup: 'test/installed-tools.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    exclude: ['**/node_modules/**', '**/dist/**', '.scratch/**'],
  },
});
