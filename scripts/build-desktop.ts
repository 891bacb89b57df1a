import { join } from 'node:path';
import { build } from 'vite';

const SERVICE = '../service/service';

/** The main process and the preload script, each as one CommonJS file. `outDir` must lie beside the built service. */
export async function buildDesktop(outDir: string): Promise<void> {
  for (const name of ['main', 'preload']) {
    await build({
      configFile: false,
      logLevel: 'warn',
      plugins: [
        {
          name: 'external-service',
          enforce: 'pre',
          resolveId: (id) => (id === `${SERVICE}.ts` ? { id: `${SERVICE}.js`, external: true } : null),
        },
      ],
      build: {
        ssr: join(import.meta.dirname, `../main/desktop/${name}.ts`),
        outDir,
        emptyOutDir: false,
        rolldownOptions: { external: ['electron'], output: { format: 'cjs', entryFileNames: `${name}.cjs` } },
      },
    });
  }
}
