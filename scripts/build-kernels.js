// Compiles each folder of AssemblyScript kernels into a TypeScript module that holds the
// WebAssembly as base64, so that no loader or second file is needed at run time.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const KERNEL_FOLDERS = ['src/surfaces/raster/kernels', 'src/node/png/kernels'];

const COMPILER_FLAGS = [
  '-O3',
  '--converge',
  '--noAssert',
  ['--enable', 'simd'],
  // The stub runtime has no garbage collector.
  ['--runtime', 'stub'],
  // With no `abort`, the module needs no such import from its host.
  ['--use', 'abort='],
  // This keeps the functions' names, for profiles.
  '--debug',
  // The compiler wants a name, though the output is caught in memory.
  ['--outFile', 'kernels.wasm'],
].flat();

/**
 * Reads a source file for the compiler, which expects null if there is none. A decorator on a
 * function is not valid TypeScript, so the kernels write AssemblyScript's `@inline` as a comment.
 */
function readSource(name, baseFolder) {
  try {
    const source = readFileSync(resolve(baseFolder, name), 'utf8');
    return source.replace(/^\/\/ inline$/gm, '@inline');
  } catch {
    return null;
  }
}

/** Gives the WebAssembly bytes for the index.ts in a folder. */
async function compile(folder) {
  let wasm;
  const { error, stderr } = await asc.main([join(folder, 'index.ts'), ...COMPILER_FLAGS], {
    readFile: readSource,
    writeFile(_name, contents) {
      wasm = contents;
    },
  });
  if (error) throw new Error(`${folder} does not compile:\n${stderr.toString()}`);
  return wasm;
}

for (const folder of KERNEL_FOLDERS) {
  const wasm = await compile(folder);
  const base64 = Buffer.from(wasm).toString('base64');
  const header = '// Made by scripts/build-kernels.js.\n';
  const code = `export const WASM_BASE64: string = '${base64}';\n`;
  writeFileSync(`${folder}.generated.ts`, header + code);
}
