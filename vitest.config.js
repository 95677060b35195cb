import { defineConfig } from 'vitest/config';

const project = (name, include, seconds) => ({
  test: {
    name,
    include: [include],
    testTimeout: seconds * 1000,
    hookTimeout: seconds * 1000,
    expect: { poll: { timeout: 60_000 } },
  },
});

export default defineConfig({
  test: {
    projects: [
      project('unit', 'test/*.test.ts', 120),
      // These need Tectonic, XeLaTeX, poppler, MuPDF, qpdf, Chromium, Wine and the npm registry, and fail without them.
      project('system', 'test/system/*.test.ts', 300),
    ],
  },
});
