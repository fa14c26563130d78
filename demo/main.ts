// The script of index.html: a viewer with a menu of maps, which also shows files dropped on it.
import { type Feature, globe, graticule, Layer, Scene, thematicMap } from 'burin';
import { loadStyle, MapViewer, readFeatures } from 'burin/viewer';
import { type DescribeFeature, type Exhibit, EXHIBITS } from './exhibits.js';
import { describeProperties, isStyleOrTiles, listPropertyNames } from './files.js';
import { renderers } from './renderers.js';
import { STREET_BOUNDS, STREET_MIN_ZOOM } from './streets.js';
import { sceneOverWorld } from './world.js';

/** What the user chose last: an exhibit, or some files. */
interface ChosenMap {
  readonly scene: Scene;
  readonly describe?: DescribeFeature;
}

const menu = findElement('nav');
const status = findElement('#status');
const fileInput = findElement<HTMLInputElement>('#drop input');
const colorByLabel = findElement('#color-by');
const colorBySelect = findElement<HTMLSelectElement>('#color-by select');
const projectionSelect = findElement<HTMLSelectElement>('#projection select');
const codePanel = findElement('#code');
const saveButton = findElement('#save');

const viewer: MapViewer = await MapViewer.create(findElement('#map'), {
  renderers,
  view: EXHIBITS[0].view,
  controls: ['zoom', 'compass', 'fullscreen', 'scale', 'attribution', 'legend'],
});

/** This layer lies on top of every scene, and holds the feature under the pointer. */
const highlightLayer = new Layer<Feature>([], {
  stroke: { color: '#14212b', width: 2.5 },
  dot: { radius: 7, color: 'transparent', stroke: { color: '#f0a04b', width: 2 } },
});
let highlightedFeature: Feature | undefined;

let currentMap: ChosenMap = { scene: new Scene([]) };
/** It is aborted when the user chooses another map. */
let choice = new AbortController();

function findElement<T extends HTMLElement>(selector: string): T {
  return document.querySelector<T>(selector)!;
}

/** Where the Earth has an edge, the scene's background fills the Earth and not the whole map. */
function showScene(scene: Scene): void {
  highlightedFeature = undefined;
  const layers = [...scene.layers, highlightLayer];
  if (projectionSelect.value === 'mercator') {
    // Passing the scene as the options keeps its background and its other settings.
    viewer.setScene(new Scene(layers, scene));
    return;
  }

  const earth = globe({ fill: { color: scene.background ?? 'white' } });
  viewer.setScene(new Scene([earth, graticule(), ...layers], { ...scene, background: 'white' }));
}

async function showMap(map: ChosenMap): Promise<void> {
  currentMap = map;
  showScene(map.scene);
  await viewer.setProjection(projectionSelect.value, { bearing: 0 });
}

/**
 * Clears what belonged to the last map, and marks the next one's button in the menu, if any. The
 * signal that it returns aborts when the user chooses yet another.
 */
function beginChoice(currentButton?: Element): AbortSignal {
  for (const button of menu.children) {
    button.ariaCurrent = String(button === currentButton);
  }
  status.textContent = '';
  colorByLabel.hidden = true;

  choice.abort();
  choice = new AbortController();
  return choice.signal;
}

/** Shows an exhibit's code, and keeps the view where it has something to show. */
function prepareFor(exhibit: Exhibit | undefined): void {
  codePanel.hidden = !exhibit;
  codePanel.querySelector('code')!.textContent = exhibit?.code ?? '';

  const isLimited = exhibit?.usesStreetTiles ?? false;
  viewer.setZoomRange(isLimited ? { minZoom: STREET_MIN_ZOOM } : {});
  viewer.setMaxBounds(isLimited ? STREET_BOUNDS : undefined);
  projectionSelect.disabled = isLimited;
  if (isLimited || !exhibit) projectionSelect.value = 'mercator';
}

async function showExhibit(exhibit: Exhibit, button: Element): Promise<void> {
  const signal = beginChoice(button);
  const scene = await exhibit.loadScene();
  if (signal.aborted) return;

  prepareFor(exhibit);
  const { view, describe } = exhibit;
  await showMap({ scene: new Scene(scene.layers, { ...scene, view }), describe });
  await exhibit.start?.(viewer, signal);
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

/** Features over the world, coloured by one of their properties if `colorBy` names one. */
function createFeatureScene(features: Feature[], colorBy = ''): Scene {
  const layers = colorBy ? thematicMap(features, { colorBy }).layers : [new Layer(features)];
  return sceneOverWorld(layers);
}

/** Fills the "Colour by" list with the names of the features' properties. */
function offerColorBy(features: Feature[]): void {
  const names = listPropertyNames(features);
  colorBySelect.replaceChildren(new Option('nothing', ''));
  for (const name of names) {
    colorBySelect.add(new Option(name, name));
  }
  colorBySelect.onchange = (): void => {
    currentMap = { ...currentMap, scene: createFeatureScene(features, colorBySelect.value) };
    showScene(currentMap.scene);
  };
  colorByLabel.hidden = names.length === 0;
}

async function loadFiles(files: File[]): Promise<Scene> {
  const kinds = await Promise.all(files.map(isStyleOrTiles));
  if (kinds.includes(true)) return loadStyle(files);

  const { features, warnings } = await readFeatures(files, renderers);
  offerColorBy(features);
  status.textContent = warnings.join('\n');
  return createFeatureScene(features);
}

async function showFiles(files: FileList | null | undefined): Promise<void> {
  if (!files || files.length === 0) return;

  const signal = beginChoice();
  try {
    const scene = await loadFiles([...files]);
    if (signal.aborted) return;
    prepareFor(undefined);
    await showMap({ scene, describe: describeProperties });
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
  const png = await viewer.toBlob({ legend: true, attribution: true });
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
viewer.on('warning', ({ message }) => {
  status.textContent = message;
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
projectionSelect.onchange = (): Promise<void> => showMap(currentMap);
saveButton.onclick = downloadPng;

const menuButtons = EXHIBITS.map(createMenuButton);
menu.append(...menuButtons);
menuButtons[0].click();

// This is for the tests, and for trying things out in the browser's console.
Object.assign(window, { viewer });
