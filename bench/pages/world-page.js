// A labelled map of the world, as a page would show it. This runs in the browser.
import { loadBurin } from './libraries.js';
import { startBurin } from './maps.js';

export async function showLabelledWorld() {
  const { Layer, MapViewer, PointFeature, Scene, worldBasemap } = await loadBurin();
  const world = await worldBasemap();
  const cities = [
    new PointFeature([19.46, 51.76], { name: 'Łódź' }),
    new PointFeature([-46.63, -23.55], { name: 'São Paulo' }),
  ];
  const layer = new Layer(cities, ({ properties }) => ({ label: { text: properties.name } }));
  const scene = new Scene([...world.layers, layer], world);
  await startBurin(MapViewer, document.querySelector('#map'), { scene });
}
