// Runs the suites that are named on the command line, or else all of them:
//   npm run bench [-- suite...]
import { cpus } from 'node:os';

/** Each is a file in this folder that exports `run`. */
const SUITES = ['tiles', 'headless', 'streets', 'stages', 'files', 'paper', 'service', 'viewer'];

const namedSuites = process.argv.slice(2);
const chosenSuites = namedSuites.length > 0 ? namedSuites : SUITES;

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}\n`);

for (const name of chosenSuites) {
  if (!SUITES.includes(name)) {
    throw new Error(`there is no suite "${name}"; there is ${SUITES.join(', ')}`);
  }
  const suite = await import(`./${name}.js`);
  await suite.run();
}
