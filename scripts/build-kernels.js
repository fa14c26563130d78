// Compiles the AssemblyScript kernels into a TypeScript module, so that no loader or second file is needed at run time.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import asc from 'assemblyscript/asc';

// --debug keeps the functions' names, for profiles.
const FLAGS = [
  '-O3',
  '--converge',
  '--noAssert',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--use',
  'abort=',
  '--debug',
  '--outFile',
  'kernels.wasm',
];

async function build(folder) {
  let wasm;
  const { error, stderr } = await asc.main([join(folder, 'index.ts'), ...FLAGS], {
    readFile(name, base) {
      try {
        return readFileSync(resolve(base, name), 'utf8').replace(/^\/\/ inline$/gm, '@inline');
      } catch {
        return null;
      }
    },
    writeFile(_name, contents) {
      wasm = contents;
    },
  });
  if (error) throw new Error(`${folder} does not compile:\n${stderr.toString()}`);
  writeFileSync(
    `${folder}.generated.ts`,
    `// Made by scripts/build-kernels.js.\nexport const WASM_BASE64: string = '${Buffer.from(wasm).toString('base64')}';\n`,
  );
}

await build('src/surfaces/raster/kernels');
await build('src/node/png/kernels');
