// Runs the suites that are named on the command line, or else all of them:
//   npm run bench [-- suite... --styles <folder>]
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

/** Each is a file in this folder that exports `run`. */
const SUITES = [
  'tiles',
  'headless',
  'streets',
  'symbols',
  'stages',
  'files',
  'paper',
  'service',
  'viewer',
];

const { values: flags, positionals: namedSuites } = parseArgs({
  options: { styles: { type: 'string' } },
  allowPositionals: true,
});
// npm runs a script in the project's folder, and keeps the user's own in INIT_CWD.
const stylesFolder = flags.styles && resolve(process.env.INIT_CWD ?? '.', flags.styles);
const chosenSuites = namedSuites.length > 0 ? namedSuites : SUITES;

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}\n`);

for (const name of chosenSuites) {
  if (!SUITES.includes(name)) {
    throw new Error(`there is no suite "${name}"; there is ${SUITES.join(', ')}`);
  }
  const suite = await import(`./${name}.js`);
  await suite.run({ stylesFolder });
}
