// The script of index.html: a viewer with a menu of maps, which also shows files dropped on it.
import { type Feature, Layer, Scene, thematicMap } from 'burin';
import { MapViewer, readFeatures } from 'burin/viewer';
import renderers from '../examples/wind/wind.js';
import { type DescribeFeature, type Exhibit, EXHIBITS } from './exhibits.js';
import { sceneOverWorld } from './world.js';

/** How many of a dropped feature's properties are shown when it is pointed at. */
const MAX_PROPERTIES_SHOWN = 8;
/** How many of a dropped file's features are searched for properties to colour by. */
const MAX_FEATURES_SAMPLED = 100;

const menu = findElement('nav');
const status = findElement('#status');
const fileInput = findElement<HTMLInputElement>('#drop input');
const colorByLabel = findElement('#color-by');
const colorBySelect = findElement<HTMLSelectElement>('#color-by select');
const saveButton = findElement('#save');

const viewer = await MapViewer.create(findElement('#map'), { renderers, view: EXHIBITS[0].view });

/** This layer lies on top of every scene, and holds the feature under the pointer. */
const highlightLayer = new Layer<Feature>([], {
  stroke: { color: '#14212b', width: 2.5 },
  dot: { radius: 7, color: 'transparent', stroke: { color: '#f0a04b', width: 2 } },
});
let highlightedFeature: Feature | undefined;

/** What the user chose last: an exhibit, or some files. */
let currentMap: { readonly describe?: DescribeFeature } = {};

function findElement<T extends HTMLElement>(selector: string): T {
  return document.querySelector<T>(selector)!;
}

function showScene(scene: Scene): void {
  highlightedFeature = undefined;
  // Passing the scene as the options keeps its background and its other settings.
  viewer.setScene(new Scene([...scene.layers, highlightLayer], scene));
}

/** Clears what belonged to the last map, and marks the next one's button in the menu, if any. */
function resetControls(currentButton?: Element): void {
  for (const button of menu.children) {
    button.ariaCurrent = String(button === currentButton);
  }
  status.textContent = '';
  colorByLabel.hidden = true;
}

async function showExhibit(exhibit: Exhibit, button: Element): Promise<void> {
  resetControls(button);
  currentMap = exhibit;

  const scene = await exhibit.loadScene();
  // The user may have chosen another map while this one loaded.
  if (currentMap !== exhibit) return;

  showScene(scene);
  viewer.setView({ ...exhibit.view, bearing: 0 });
}

function createMenuButton(exhibit: Exhibit): HTMLButtonElement {
  const subtitle = document.createElement('small');
  subtitle.textContent = exhibit.subtitle;

  const button = document.createElement('button');
  button.type = 'button';
  button.append(exhibit.title, subtitle);
  button.onclick = (): Promise<void> => showExhibit(exhibit, button);
  return button;
}

function describeProperties({ properties }: Feature): string | undefined {
  const entries = Object.entries(properties).slice(0, MAX_PROPERTIES_SHOWN);
  if (entries.length === 0) return undefined;

  const lines = entries.map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return lines.join('\n');
}

/** Shows features over the world, coloured by one of their properties if `colorBy` names one. */
function showFeatures(features: Feature[], colorBy = ''): void {
  const layers = colorBy ? thematicMap(features, { colorBy }).layers : [new Layer(features)];
  showScene(sceneOverWorld(layers));
}

/** Fills the "Colour by" list with the names of the features' properties. */
function offerColorBy(features: Feature[]): void {
  const sample = features.slice(0, MAX_FEATURES_SAMPLED);
  const names = new Set(sample.flatMap(({ properties }) => Object.keys(properties)));
  const options = Array.from(names, (name) => new Option(name, name));

  colorBySelect.replaceChildren(new Option('nothing', ''));
  for (const option of options) {
    colorBySelect.add(option);
  }
  colorBySelect.onchange = (): void => showFeatures(features, colorBySelect.value);
  colorByLabel.hidden = names.size === 0;
}

async function showFiles(files: FileList | null | undefined): Promise<void> {
  if (!files || files.length === 0) return;
  resetControls();

  try {
    const { features, warnings } = await readFeatures([...files], renderers);
    currentMap = { describe: describeProperties };
    offerColorBy(features);
    showFeatures(features);
    viewer.fitBounds();
    status.textContent = warnings.join('\n');
  } catch (error) {
    status.textContent = (error as Error).message;
  }
}

function describe(feature: Feature | undefined): string | undefined {
  if (!feature) return undefined;
  return currentMap.describe?.(feature);
}

/** Highlights a feature and describes it in the status line, or with undefined clears both. */
function highlight(feature: Feature | undefined): void {
  if (feature === highlightedFeature) return;
  highlightedFeature = feature;
  status.textContent = describe(feature) ?? '';
  viewer.updateLayer(highlightLayer, { features: feature ? [feature] : [] });
}

async function downloadPng(): Promise<void> {
  const png = await viewer.toBlob();
  const url = URL.createObjectURL(png);

  const link = document.createElement('a');
  link.href = url;
  link.download = 'map.png';
  link.click();
  URL.revokeObjectURL(url);
}

viewer.on('hover', ({ features }) => {
  const describedFeature = features.find(describe);
  highlight(describedFeature);
});
viewer.on('click', ({ features, position }) => {
  const description = features.map(describe).find(Boolean);
  if (description) viewer.openPopup(position, description);
});
viewer.on('error', ({ error }) => {
  status.textContent = error.message;
});

// A browser allows a drop only where the default action of "dragover" is prevented.
document.ondragover = (event): void => event.preventDefault();
document.ondrop = (event): Promise<void> => {
  event.preventDefault();
  return showFiles(event.dataTransfer?.files);
};
fileInput.onchange = (): Promise<void> => showFiles(fileInput.files);
saveButton.onclick = downloadPng;

const menuButtons = EXHIBITS.map(createMenuButton);
menu.append(...menuButtons);
menuButtons[0].click();

// This is for the tests, and for trying things out in the browser's console.
Object.assign(window, { viewer });
