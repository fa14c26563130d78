// npm run bench [-- suite...]
import { cpus } from 'node:os';

const SUITES = ['tiles', 'headless', 'streets', 'stages', 'files', 'paper', 'service', 'viewer'];

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}\n`);
for (const suite of process.argv.length > 2 ? process.argv.slice(2) : SUITES) {
  if (!SUITES.includes(suite))
    throw new Error(`there is no suite "${suite}"; there is ${SUITES.join(', ')}`);
  await (await import(`./${suite}.js`)).run();
}
