// Writes api/, which lists all that programs may rely on: the exports of each entry point, the flags and the routes.
// With a folder as its argument, it writes there, for a test to compare.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const folder = resolve(process.argv[2] ?? 'api');
const work = resolve('node_modules/.cache/api');
for (const each of [folder, work]) mkdirSync(each, { recursive: true });

const entry = resolve('scripts/api-entry.d.ts');
const configObject = {
  projectFolder: resolve(),
  mainEntryPointFilePath: entry,
  newlineKind: 'lf',
  compiler: {
    overrideTsconfig: {
      compilerOptions: {
        target: 'es2023',
        module: 'esnext',
        moduleResolution: 'bundler',
        strict: true,
        types: [],
      },
      files: [entry],
    },
  },
  apiReport: {
    enabled: true,
    includeForgottenExports: true,
    reportFileName: 'burin',
    reportFolder: folder,
    reportTempFolder: work,
  },
};
const { succeeded } = Extractor.invoke(
  ExtractorConfig.prepare({ configObject, packageJsonFullPath: resolve('package.json') }),
  {
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  },
);
if (!succeeded) throw new Error('cannot report on the exports');

const flagsOf = (command) =>
  execFileSync(process.execPath, ['dist/cli.js', command, '--help'], { encoding: 'utf8' }).match(
    /^ {2}-.*?(?= {2}|$)/gm,
  );
writeFileSync(
  join(folder, 'flags.txt'),
  ['render', 'view', 'serve', 'seed', 'worker']
    .map((command) => `burin ${command}\n${flagsOf(command).join('\n')}\n`)
    .join('\n'),
);

const service = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', '--workers', '1']);
const { paths } = await (
  await fetch(`${/http:\S+/.exec(await once(service.stdout, 'data'))}openapi.json`)
).json();
service.kill();
const membersOf = ({ properties = {} }, prefix) =>
  Object.entries(properties).flatMap(([name, schema]) => [
    `  ${prefix}${name}`,
    ...membersOf(schema, `${prefix}${name}.`),
  ]);
const routes = Object.entries(paths).flatMap(([path, methods]) =>
  Object.entries(methods).flatMap(([method, { parameters = [], requestBody }]) => [
    `${method.toUpperCase()} ${path}`,
    ...parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => `  ?${name}`),
    ...membersOf(requestBody?.content['application/json'].schema ?? {}, ''),
  ]),
);
writeFileSync(join(folder, 'routes.txt'), `${routes.join('\n')}\n`);
