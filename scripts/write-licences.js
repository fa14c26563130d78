// Gathers the licences of the packages whose code or data is built into dist/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const BUILT_IN = ['@maplibre/maplibre-gl-style-spec', 'world-atlas', 'pixi.js', 'eventemitter3', 'earcut', 'flatbush', 'flatqueue', 'topojson-client'];

const texts = BUILT_IN.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').trim()}\n`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', texts.join(`\n${'-'.repeat(80)}\n\n`));
