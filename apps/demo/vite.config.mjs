import { defineConfig } from 'vite';

/** The browser itself then refuses any outside request, and any script that is not one of the built files. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "worker-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/**
 * Lets the built page open straight from a folder. There a browser refuses modules and worker files, but runs plain
 * scripts: so the page's script is a plain one, and the worker's text is also written as one. See src/worker/start.ts.
 */
const staticSite = {
  name: 'static-site',
  apply: 'build',
  enforce: 'post',
  transformIndexHtml: {
    order: 'post',
    handler: (html) =>
      html
        .replaceAll(' crossorigin', '')
        .replace('type="module"', 'defer')
        .replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`),
  },
  generateBundle(_, bundle) {
    const worker = Object.values(bundle).find(({ fileName }) => /\/worker-.*\.js$/.test(fileName));
    const source = `self.colemanWorkerText = ${JSON.stringify(worker.source)};\n`;
    this.emitFile({ type: 'asset', fileName: worker.fileName.replace(/\.js$/, '.text.js'), source });
  },
};

export default defineConfig({
  base: './',
  plugins: [staticSite],
  build: {
    assetsInlineLimit: 0,
    cssCodeSplit: false,
    modulePreload: false,
    rolldownOptions: { output: { format: 'iife' } },
  },
});
