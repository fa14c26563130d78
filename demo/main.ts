import { type Feature, Layer, Scene, thematicMap } from 'burin';
import { MapViewer, readFeatures } from 'burin/viewer';
import renderers from '../examples/wind/wind.js';
import { type Exhibit, EXHIBITS, onWorld } from './exhibits.js';

const find = <T extends HTMLElement>(selector: string): T => document.querySelector<T>(selector)!;
const status = find('#status');
const colorBy = find<HTMLSelectElement>('#color-by select');
const viewer = await MapViewer.create(find('#map'), { renderers, view: EXHIBITS[0].view });
const highlight = new Layer<Feature>([], {
  stroke: { color: '#14212b', width: 2.5 },
  dot: { radius: 7, color: 'transparent', stroke: { color: '#f0a04b', width: 2 } },
});
let showing: Pick<Exhibit, 'describe'> = {};
let highlighted: Feature | undefined;

function show(scene: Scene): void {
  highlighted = undefined;
  viewer.setScene(new Scene([...scene.layers, highlight], scene));
}

function markCurrent(current?: Element): void {
  for (const button of find('nav').children) button.ariaCurrent = String(button === current);
  status.textContent = '';
  colorBy.parentElement!.hidden = true;
}

for (const exhibit of EXHIBITS) {
  const button = find('nav').appendChild(
    Object.assign(document.createElement('button'), { type: 'button', textContent: exhibit.title }),
  );
  button.append(Object.assign(document.createElement('small'), { textContent: exhibit.about }));
  button.onclick = async (): Promise<void> => {
    markCurrent(button);
    showing = exhibit;
    const scene = await exhibit.load();
    if (showing !== exhibit) return;
    show(scene);
    viewer.setView({ ...exhibit.view, bearing: 0 });
  };
}

async function showFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  markCurrent();
  try {
    const { features, warnings } = await readFeatures(files, renderers);
    showing = {
      describe: ({ properties }) =>
        Object.entries(properties)
          .slice(0, 8)
          .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
          .join('\n') || undefined,
    };
    const names = new Set(
      features.slice(0, 100).flatMap(({ properties }) => Object.keys(properties)),
    );
    colorBy.replaceChildren(
      new Option('nothing', ''),
      ...[...names].map((name) => new Option(name, name)),
    );
    colorBy.parentElement!.hidden = names.size === 0;
    colorBy.onchange = (): void =>
      show(
        onWorld(
          ...(colorBy.value
            ? thematicMap(features, { colorBy: colorBy.value }).layers
            : [new Layer(features)]),
        ),
      );
    show(onWorld(new Layer(features)));
    viewer.fitBounds();
    status.textContent = warnings.join('\n');
  } catch (error) {
    status.textContent = (error as Error).message;
  }
}

viewer.on('hover', ({ features }) => {
  const feature = features.find((each) => showing.describe?.(each));
  if (feature === highlighted) return;
  highlighted = feature;
  status.textContent = (feature && showing.describe!(feature)) ?? '';
  viewer.updateLayer(highlight, { features: feature ? [feature] : [] });
});
viewer.on('click', ({ features, position }) => {
  const text = features.map((feature) => showing.describe?.(feature)).find(Boolean);
  if (text) viewer.openPopup(position, text);
});
viewer.on('error', ({ error }) => (status.textContent = error.message));

document.ondragover = (event): void => event.preventDefault();
document.ondrop = (event): Promise<void> => {
  event.preventDefault();
  return showFiles([...(event.dataTransfer?.files ?? [])]);
};
find('#drop input').onchange = ({ target }): Promise<void> =>
  showFiles([...(target as HTMLInputElement).files!]);
find('#save').onclick = async (): Promise<void> => {
  const href = URL.createObjectURL(await viewer.toBlob());
  Object.assign(document.createElement('a'), { href, download: 'map.png' }).click();
  URL.revokeObjectURL(href);
};

find('nav button').click();
Object.assign(window, { viewer });
