// Writes api/, which lists all that programs may rely on: the exports of each entry point, the
// command line's flags and the service's routes. Given a folder as its argument, it writes there
// instead, so that a test can compare the two. Run it after a build.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const CLI = 'dist/cli.js';
const COMMANDS = ['render', 'view', 'serve', 'seed', 'worker'];

/** A flag with its argument, in `--help`. Two spaces set it apart from its description. */
const FLAG_IN_HELP = /^ {2}-.*?(?= {2}|$)/gm;

/** Has API Extractor write burin.api.md from the built declarations. */
function writeExportsReport(folder) {
  const tempFolder = resolve('node_modules/.cache/api');
  mkdirSync(tempFolder, { recursive: true });

  const entry = resolve('scripts/api-entry.d.ts');
  const compilerOptions = {
    target: 'es2023',
    module: 'esnext',
    moduleResolution: 'bundler',
    strict: true,
    types: [],
  };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'burin',
        reportFolder: folder,
        reportTempFolder: tempFolder,
      },
    },
  });

  const result = Extractor.invoke(config, { localBuild: true, messageCallback: printOnlyErrors });
  if (!result.succeeded) throw new Error('cannot report on the exports');
}

/** API Extractor prints every message that is not marked as handled. */
function printOnlyErrors(message) {
  message.handled = message.logLevel !== 'error';
}

function describeCommand(command) {
  const help = execFileSync(process.execPath, [CLI, command, '--help'], { encoding: 'utf8' });
  const flags = help.match(FLAG_IN_HELP);
  return `burin ${command}\n${flags.join('\n')}\n`;
}

/** Starts the service for just long enough to read its OpenAPI document. */
async function fetchOpenApi() {
  const service = spawn(process.execPath, [CLI, 'serve', '--port', '0', '--workers', '1']);
  const [greeting] = await once(service.stdout, 'data');
  const [url] = /http:\S+/.exec(greeting);

  const response = await fetch(`${url}openapi.json`);
  const openApi = await response.json();
  service.kill();
  return openApi;
}

/** The dotted path of every member of a JSON schema, however deeply it is nested. */
function listMembers({ properties = {} }, prefix = '') {
  const members = [];
  for (const [name, schema] of Object.entries(properties)) {
    const path = prefix + name;
    members.push(path, ...listMembers(schema, `${path}.`));
  }
  return members;
}

/** The query parameters of an OpenAPI operation, and the members of its JSON body. */
function listInputs({ parameters = [], requestBody }) {
  const queryParameters = parameters.filter((parameter) => parameter.in === 'query');
  const bodySchema = requestBody?.content['application/json'].schema ?? {};
  return [...queryParameters.map(({ name }) => `?${name}`), ...listMembers(bodySchema)];
}

function describeRoutes(openApi) {
  let text = '';
  for (const [path, operations] of Object.entries(openApi.paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      text += `${method.toUpperCase()} ${path}\n`;
      for (const input of listInputs(operation)) {
        text += `  ${input}\n`;
      }
    }
  }
  return text;
}

const outputFolder = resolve(process.argv[2] ?? 'api');
mkdirSync(outputFolder, { recursive: true });

writeExportsReport(outputFolder);

const commands = COMMANDS.map(describeCommand);
writeFileSync(join(outputFolder, 'flags.txt'), commands.join('\n'));

const openApi = await fetchOpenApi();
writeFileSync(join(outputFolder, 'routes.txt'), describeRoutes(openApi));
